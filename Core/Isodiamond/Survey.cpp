#include "Core/Isodiamond/Survey.h"

#include "Core/Meshing/Solids/SolidFinish.h"
#include "Core/Selection/DistanceMeasure.h"
#include "Core/Selection/SolidCriteria.h"
#include "Core/Selection/VolumeRules.h"

namespace isodiamond
{
namespace
{

/// Checked as for a query.
std::vector<double> isovaluesOf(const ModelSubject& subject, const Field& field)
{
  SurfaceOptions options;
  options.isovalues =
      subject.interval ? isodiamond::isovaluesOf(*subject.interval) : std::vector{subject.isovalue};
  options.minimumComponentSize = subject.minimumComponentSize;
  return Plan(options, field.domain(), field.space()).options.isovalues;
}

} // namespace

/// A volume's surface with the vertices that its model will have.
class Survey::RoundedSource final : public Source
{
public:
  RoundedSource(const VolumeSource& exact, Rounding rounding)
      : Source(exact.coverage(), exact.space()), exact_(exact), rounding_(rounding)
  {
  }

  [[nodiscard]] Sides sides(const Diamond& diamond, const DiamondShape& shape) const override
  {
    return exact_.sides(diamond, shape);
  }

  void cross(std::span<const Edge> edges, Crossing* crossings) const override
  {
    exact_.cross(edges, crossings);
    for (std::size_t i = 0; i < edges.size(); ++i)
      crossings[i] = rounding_.crossingAt(edges[i], rounding_.placeOf(edges[i], crossings[i]));
  }

  void normals(std::span<const Crossing> crossings, Float3* normals) const override
  {
    exact_.normals(crossings, normals);
  }

private:
  const VolumeSource& exact_;
  Rounding rounding_;
};

Survey::Survey(Tables& tables, const ModelSubject& subject, Job& job)
    : field_(tables.field(job)), interval_(subject.interval.has_value())
{
  const std::vector<double> isovalues = isovaluesOf(subject, field_);
  tables.setSurfaces(isovalues, subject.minimumComponentSize);
  if (!tables.range(job).empty())
  {
    errors_ = job.stage(0, 0.6, [&] { return &tables.errors(job); });
    levels_ = errors_->levelsCrossing(isovalues);
    for (int surface = 0; surface < std::ssize(isovalues); ++surface)
      job.stage(0.6 + 0.2 * surface, 0.8 + 0.2 * surface, [&] { addSurface(tables, surface, job); });
  }
  if (interval_ && sources_[0])
  {
    // Samples that changed side are in the band whatever their values.
    const LevelRange band = errors_->levelsBetween(isovalues);
    levels_ = {band};
    everywhere_.push_back(
        finestCriterion(*errors_, field_.domain(), subject.minimumComponentSize > 1 ? allLevels : band));
    job.stage(1, 1, [&] { addInterval(job); });
  }
  validity_ = anyOf(invalid_);
  distances_.push_back(measureOf(validity_));
  distance_ = largestOf(distances_);
}

Survey::~Survey() = default;

void Survey::addSurface(Tables& tables, int surface, Job& job)
{
  sources_[surface] = tables.source(surface, false, job);
  removedComponents_ += tables.removedComponents(surface);
  if (!sources_[surface])
    return;
  const VolumeSource& source = *sources_[surface];
  const FullVertices& vertices = tables.fullVertices(source, surface, job);
  rounded_[surface] = std::make_unique<RoundedSource>(source, Rounding(interval_, surface));
  const Rule finest = distanceRule(source, vertices, Tolerance(Tolerance::finest));
  everywhere_.push_back(finest.wanted);
  invalid_.push_back(finest.required);
  distances_.emplace_back(
      DistanceMeasure(source, vertices, *rounded_[surface], placeRounding * field_.space().longestEdge()));
  const std::vector<Diamond>& seeds = tables.topologySeeds(source, surface, {}, job);
  topologySeeds_.insert(topologySeeds_.end(), seeds.begin(), seeds.end());
  if (!interval_ && !field_.domain().flat())
    rimSeeds_ = capSeeds(source, job);
}

void Survey::addInterval(Job& job)
{
  band_ = {sources_[0].get(), sources_[1].get()};
  invalid_.push_back(clampedLeafCriterion(field_.coverage(), band_, std::nullopt));
  if (!field_.space().even())
    invalid_.push_back(positivePieceCriterion(
        {field_.coverage(), field_.space(), rounded_[0].get(), rounded_[1].get(), {}}));
  if (!field_.coverage().complete())
    rimSeeds_ = holeSeeds(field_.coverage(), band_, job);
}

Criterion Survey::everywhere() const
{
  std::vector<Criterion> criteria(everywhere_.rbegin(), everywhere_.rend());
  criteria.push_back(validity_);
  return anyOf(std::move(criteria));
}

Signs Survey::signsOf(const Diamond& diamond, const DiamondShape& shape, Leaves halves) const
{
  Signs signs{presentVertices(diamond, shape, halves, field_.coverage())};
  for (int surface = 0; surface < 2 && sources_[surface]; ++surface)
    signs.inside[surface] = sources_[surface]->sides(diamond, shape).inside & signs.present;
  return signs;
}

void Survey::addPlaces(const Diamond& diamond, const DiamondShape& shape, const Signs& signs, int surface,
                       std::vector<Place>& places) const
{
  forEachBit(signs.across(surface, shape),
             [&](int vertex)
             {
               const Edge edge = crossedEdge(diamond, shape, shape.spoke(vertex), signs.inside[surface]);
               Crossing crossing{edge, 0};
               if (liesInWholeCube(edge, field_.coverage()))
                 sources_[surface]->cross({&edge, 1}, &crossing);
               places.push_back(Rounding(interval_, surface).placeOf(edge, crossing));
             });
}

std::optional<float> Survey::fieldErrorOf(const Diamond& diamond) const
{
  if (errors_ == nullptr)
    return std::nullopt;
  const ErrorEntry entry = errors_->of(diamond);
  return entry.meetsAny(levels_) ? std::optional(errors_->toleranceFor(entry.errorCode, diamond.scale))
                                 : std::nullopt;
}

std::optional<float> Survey::clampedErrorOf(const Tetrahedron& leaf) const
{
  const std::optional<Simplex> vertices =
      band_.lower != nullptr ? clampedLeaf(leaf, field_.coverage()) : std::nullopt;
  if (!vertices || std::ranges::any_of(*vertices, [&](Int3 vertex) { return band_.sideOf(vertex) != 0; }))
    return std::nullopt;
  return errors_->toleranceFor(*vertices);
}

} // namespace isodiamond
