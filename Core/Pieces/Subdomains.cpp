#include "Core/Pieces/Subdomains.h"

namespace isodiamond
{
namespace
{

/// For each sample: the field errors, a few bits, and the full surface of a usual scan.
constexpr std::size_t tableBytes = 2;

/// The layers that a slab holds beyond its cells.
constexpr int extraLayers = 2 * halo + 1;

int slabAxisOf(const Domain& domain)
{
  return domain.is2D() ? 1 : 2;
}

std::size_t layerBytes(const Domain& domain, std::size_t bytesPerSample)
{
  return domain.count() / domain.size[slabAxisOf(domain)] * (bytesPerSample + tableBytes);
}

/// A slab's thickness is a power of two, so that few cubes cross a seam.
int thicknessOf(const Domain& domain, std::size_t layers)
{
  const int all = domain.size[slabAxisOf(domain)];
  if (layers >= static_cast<std::size_t>(all))
    return all;
  const auto within = [](std::size_t room)
  {
    return static_cast<int>(
        std::bit_floor(std::max<std::size_t>(room, seamSpacing + extraLayers) - extraLayers));
  };
  // Two slabs at once settle their seam without being read again.
  const int ofTwo = within(layers / 2);
  return ofTwo > seamSpacing ? ofTwo : within(layers);
}

} // namespace

Subdomains::Subdomains(Outline outline, Distribution distribution, int rank)
    : outline_(std::move(outline)), whole_(domainOf(outline_.size)),
      space_(spaceOf(outline_.frame, outline_.size)), subdomains_(std::move(distribution.subdomains)),
      first_(std::ranges::lower_bound(subdomains_, rank, {}, &Subdomain::process) - subdomains_.begin()),
      arrays_(std::move(distribution.arrays)), loaded_(distribution.samples.size())
{
  for (std::size_t own = 0; own < count(); ++own)
    if (const HeldSamples& samples = distribution.samples[own]; !(*this)[own].empty())
      loaded_[own] = std::make_unique<Loaded>(samples, tablesOf(own, samples.piece));
}

Subdomains::Subdomains(Outline outline, SlabSource source, std::size_t memoryLimit)
    : outline_(std::move(outline)), whole_(domainOf(outline_.size)),
      space_(spaceOf(outline_.frame, outline_.size)), source_(std::move(source)), memoryLimit_(memoryLimit)
{
  if (!source_.read)
    throw Failure(Status::InvalidVolume, "The volume has no source of slabs.");
  const int axis = slabAxisOf(whole_);
  const std::size_t layer = layerBytes(whole_, source_.bytesPerSample);
  const int thickness = thicknessOf(whole_, memoryLimit / layer);
  slabBytes_ = layer * (thickness + extraLayers);
  for (Int3 first{}; first[axis] < whole_.last()[axis]; first[axis] += thickness)
  {
    Int3 last = whole_.last();
    last[axis] = std::min(last[axis], first[axis] + thickness);
    subdomains_.push_back({Window::between(first, last)});
  }
  loaded_.resize(subdomains_.size());
}

std::size_t Subdomains::leastMemory(const VolumeSize& size, std::size_t bytesPerSample)
{
  const Domain domain = domainOf(size);
  return layerBytes(domain, bytesPerSample) *
         std::min(seamSpacing + extraLayers, domain.size[slabAxisOf(domain)]);
}

std::vector<std::size_t> Subdomains::neighborsOf(std::size_t own) const
{
  std::vector<std::size_t> numbers;
  for (std::size_t number = 0; number < subdomains_.size(); ++number)
    if (number != numberOf(own) && !subdomains_[number].empty() &&
        domainOf(subdomains_[number], whole_).held.within((*this)[own].own).count() != 0)
      numbers.push_back(number);
  return numbers;
}

Subdomains::Loaded& Subdomains::load(std::size_t own, Job& job)
{
  if (loaded_[own])
    return *loaded_[own];
  makeRoomFor(own);
  const auto quiet = Job::Stage::quiet(job);
  job.poll(0);
  const Domain local = domain(own);
  const HeldSamples samples =
      samplesFor(local, source_.read(boxOf(local.held, outline_.size)), outline_.size, job);
  if (!arrays_.widths.empty() && arrays_ != ArrayTypes::of(samples.piece))
    throw Failure(Status::InvalidVolume,
                  "The slabs of the volume have different arrays, or arrays of different types.");
  arrays_ = ArrayTypes::of(samples.piece);
  loaded_[own] = std::make_unique<Loaded>(samples, tablesOf(own, samples.piece));
  if (onRead)
    onRead(own, loaded_[own]->tables, job);
  return *loaded_[own];
}

void Subdomains::forEach(const std::function<void(std::size_t)>& visit, Job& job, bool inOrder) const
{
  const auto isLoaded = [](const auto& loaded) { return loaded != nullptr; };
  const std::size_t start = inOrder ? 0 : std::ranges::find_if(loaded_, isLoaded) - loaded_.begin();
  for (std::size_t done = 0; done < count(); ++done)
  {
    const Job::Stage stage = Job::Stage::part(job, done, count());
    if (const std::size_t own = (start + done) % count(); !(*this)[own].empty())
      visit(own);
  }
}

void Subdomains::forget()
{
  range.reset();
  carriedRanges.reset();
  cleaned = {};
  for (std::size_t own = 0; own < count(); ++own)
    if (streamed())
      loaded_[own].reset();
    else if (loaded_[own])
      loaded_[own]->tables.setSurfaces({});
}

std::size_t Subdomains::bytes() const
{
  std::size_t total = 0;
  for (const auto& loaded : loaded_)
    total += loaded ? loaded->samples.bytes + loaded->tables.bytes() : 0;
  return total;
}

Tables Subdomains::tablesOf(std::size_t own, const Piece& piece)
{
  return Tables({outline_.size, piece.components, outline_.frame, outline_.fillValue, piece.hiddenSamples,
                 piece.hiddenCells, piece.carried},
                Tables::Subdomain{domain(own), [this]() -> const ExactRange& { return range.value(); },
                                  [this]() -> const std::vector<ValueRange>&
                                  { return carriedRanges.value(); },
                                  [this]() -> const Cleaned& { return cleaned; }});
}

void Subdomains::makeRoomFor(std::size_t own)
{
  // The nearest slabs stay. A slab's tables may be larger than was foreseen.
  std::size_t used = slabBytes_;
  for (std::size_t distance = 1; distance < count(); ++distance)
    for (const std::size_t other : {own - distance, own + distance})
      if (other < count() && loaded_[other])
      {
        used += std::max(slabBytes_, domain(other).held.count() * source_.bytesPerSample +
                                         loaded_[other]->tables.bytes());
        if (used > memoryLimit_)
          loaded_[other].reset();
      }
}

} // namespace isodiamond
