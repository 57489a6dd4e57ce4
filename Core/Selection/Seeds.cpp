#include "Core/Selection/Seeds.h"

namespace isodiamond
{
namespace
{

/// The cube's samples that the subdomain owns.
Window samplesOf(const Cube& cube, const Domain& domain)
{
  return Window::between(cube.origin(), (cube.position + Int3{1, 1, 1}) << cube.level).within(domain.own);
}

bool hasInsideSample(const Window& samples, const Coverage& coverage, const Bits& inside)
{
  const Int3 first = samples.first;
  const Int3 last = samples.last();
  const Bits& valid = coverage.validSamples();
  for (int z = first.z; z <= last.z; ++z)
    for (int y = first.y; y <= last.y; ++y)
      for (int x = first.x; x <= last.x; x += Bits::windowBits)
      {
        const std::int64_t index = coverage.domain().held.index({x, y, z});
        const std::uint64_t inCube = lowBits(std::min(Bits::windowBits, last.x + 1 - x));
        if ((inside.window(index) & inCube & (valid.empty() ? inCube : valid.window(index))) != 0)
          return true;
      }
  return false;
}

/// On the twelve edges of the box of own samples.
bool hasInsideSampleOnEdges(const Window& samples, const Coverage& coverage, const Bits& inside)
{
  const Window& own = coverage.domain().own;
  const auto cornerAt = [&](unsigned corner)
  {
    Int3 sample = own.first;
    forEachBit(corner, [&](int axis) { sample[axis] = own.last()[axis]; });
    return sample;
  };
  for (unsigned corner = 0; corner < 8; ++corner)
    for (const unsigned step : {1U, 2U, 4U})
      if ((corner & step) == 0 &&
          hasInsideSample(Window::between(cornerAt(corner), cornerAt(corner | step)).within(samples),
                          coverage, inside))
        return true;
  return false;
}

/// May also be true for a dropped cell up to a few widths of the window away.
bool touchesDroppedCell(const Window& samples, const Coverage& coverage)
{
  return !coverage.complete() &&
         !coverage.isWholeBetween(
             highest(samples.first - Int3{1, 1, 1}, coverage.domain().held.first).as<double>(),
             samples.last().as<double>());
}

/// Adds the middles of a cube's edges. Its other diamonds are their ancestors.
void addCube(const Cube& cube, const Domain& domain, std::vector<Diamond>& seeds)
{
  for (const Int3 step : stepOfNumber)
    if (domain.is2D() ? step.z == 0 && dot(step, step) == 1 : dot(step, step) == 2)
      seeds.push_back({cube.level - 1, domain.middleOf(cube).position + step});
}

/// Adds the seeds that split each cube of level 1 or more that overlaps the own cells, if `holds` is true of
/// that cube and of all larger cubes around it.
template <class Holds>
void addCubes(const Cube& cube, const Domain& domain, const Holds& holds, std::vector<Diamond>& seeds,
              Job& job)
{
  if (cube.level == 0 || !domain.cubesOver(domain.own, cube.level).contains(cube.position) || !holds(cube))
    return;
  if (cube.level > 3)
    job.poll(0);
  addCube(cube, domain, seeds);
  for (int corner = 0; corner < 8; ++corner)
    addCubes(cube.child(corner), domain, holds, seeds, job);
}

template <class Holds>
std::vector<Diamond> seedsOfCubes(const Domain& domain, const Holds& holds, Job& job)
{
  std::vector<Diamond> seeds;
  addCubes({domain.topLevel(), {0, 0, 0}}, domain, holds, seeds, job);
  return seeds;
}

} // namespace

std::vector<Diamond> capSeeds(const VolumeSource& source, Job& job)
{
  const Coverage& coverage = source.coverage();
  const Bits& inside = source.insideSamples(job);
  const auto holds = [&](const Cube& cube)
  {
    const Window samples = samplesOf(cube, source.domain());
    return !coverage.isWhole(cube) &&
           (touchesDroppedCell(samples, coverage) ? hasInsideSample(samples, coverage, inside)
                                                  : hasInsideSampleOnEdges(samples, coverage, inside));
  };
  return seedsOfCubes(source.domain(), holds, job);
}

std::vector<Diamond> wallSeeds(const VolumeSource& source, Job& job)
{
  const Coverage& coverage = source.coverage();
  const Bits& inside = source.insideSamples(job);
  const auto holds = [&](const Cube& cube)
  { return !coverage.isWhole(cube) && hasInsideSample(samplesOf(cube, source.domain()), coverage, inside); };
  return seedsOfCubes(source.domain(), holds, job);
}

std::vector<Diamond> holeSeeds(const Coverage& coverage, const Band& band, Job& job)
{
  Bits members(coverage.domain().held.count());
  const std::uint64_t* fromLower = band.lower != nullptr ? band.lower->insideSamples(job).words() : nullptr;
  const std::uint64_t* beyondUpper = band.upper != nullptr ? band.upper->insideSamples(job).words() : nullptr;
  for (std::int64_t word = 0; word < members.wordCount(); ++word)
    members.words()[word] = (fromLower != nullptr ? fromLower[word] : ~std::uint64_t{0}) &
                            ~(beyondUpper != nullptr ? beyondUpper[word] : 0);
  const auto holds = [&](const Cube& cube) {
    return coverage.hasHole(cube) && hasInsideSample(samplesOf(cube, coverage.domain()), coverage, members);
  };
  return seedsOfCubes(coverage.domain(), holds, job);
}

std::vector<Diamond> handleSeeds(std::span<const SampleRun> samples, const Domain& domain)
{
  std::vector<Diamond> seeds;
  for (const auto& [first, length] : samples)
  {
    const Window cubes = Window::between((first - Int3{1, 1, 1}) >> 1, (first + Int3{length - 1, 0, 0}) >> 1)
                             .within(domain.cubesOver(domain.own, 1));
    for (std::int64_t i = 0; i < cubes.count() && domain.topLevel() > 0; ++i)
      addCube({1, cubes.at(i)}, domain, seeds);
  }
  return seeds;
}

std::vector<Diamond> seamSeeds(const Domain& domain, Job& job)
{
  return seedsOfCubes(
      domain, [&](const Cube& cube) { return !domain.owns(cube); }, job);
}

} // namespace isodiamond
