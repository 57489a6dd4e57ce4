#include "Core/Selection/Distance/DistanceMeasure.h"

#include "Core/Selection/Distance/Covering.h"
#include "Core/Selection/Distance/Handover.h"
#include "Core/Selection/Distance/Sheet.h"
#include "Core/Selection/Distance/Supports.h"
#include "Core/Support/Flatten.h"

namespace isodiamond
{

class DistanceMeasure::OfDiamond
{
public:
  /// With `handsOver`, `enough` and `limit` must always be the tolerance, which no neighbour may exceed.
  OfDiamond(const DistanceMeasure& measure, const Diamond& diamond, const DiamondShape& shape, Leaves leaves,
            bool handsOver = false)
      : measure_(measure), leaves_(leaves), polygons_(*measure.placed_, measure.placed_ == measure.source_,
                                                      *measure.vertices_, diamond, shape, leaves),
        flat_(measure.source_->space().thinAxis().has_value()), handsOver_(handsOver && !flat_),
        loss_(flat_ ? sheetLoss : 1)
  {
    constexpr double ofEachVoxel = 1e-6; // What float arithmetic may lose.
    rounding_ = outputRounding + measure.source_->space().longestEdge() *
                                     (2 * PackedVertex::rounding +
                                      ofEachVoxel * std::max(BrickOrder::side, 2 << diamond.scale));
  }

  /// The other leaves have no error.
  [[nodiscard]] unsigned occupied() const { return polygons_.occupied(); }

  /// A leaf's error, or 0 if it holds no surface. The result need not be exact below `enough` or above
  /// `limit`.
  [[nodiscard]] double errorOf(int half, double enough, double limit) const
  {
    const bool whole = ((leaves_.whole >> half) & 1) != 0;
    if (!whole || polygons_.patch(half).corners == 0)
      return !polygons_.holdsSurface(half) ? 0
             : whole ? errorFrom(supportedReach(polygons_, half, reachOf(enough), reachOf(limit)), limit)
                     : unboundedError;
    const double error = fittedError(half, enough, limit, {});
    return error > enough && flat_ ? std::min(error, sheetError(half, std::min(error, limit), {})) : error;
  }

  /// For a whole leaf whose error is within the tolerance.
  [[nodiscard, gnu::noinline]] bool keepsArrays(int half, double tolerance) const
  {
    const Domain& domain = measure_.source_->domain();
    if (polygons_.patch(half).corners == 0)
    {
      const auto agrees = [&](std::span<const Crossing> vertices, const Crossing& support, float)
      {
        const Stencil shown = stencilOf(support, domain);
        ArrayTolerance::Comparison comparison(measure_.arrays_, {shown, shown, shown, shown});
        for (const Crossing& vertex : vertices)
          comparison.add(stencilOf(vertex, domain), {});
        return comparison.agrees();
      };
      return !polygons_.holdsSurface(half) || Supports(polygons_, half, reachOf(tolerance)).all(agrees);
    }
    std::array<Stencil, 4> corners{};
    std::ranges::transform(polygons_.crossings(half), corners.begin(),
                           [&](const Crossing& corner) { return stencilOf(corner, domain); });
    ArrayTolerance::Comparison comparison(measure_.arrays_, corners);
    if (!polygons_.allRuns(half,
                           [&](const VertexRun& run, const LeafFaces& faces) {
                             return agreeAtAnchors(polygons_.withPatch(half, run, faces), domain, comparison);
                           }))
      return false;
    // The other two proofs have other anchors for the vertices that are too far from these.
    const AnchorVisitor add = [&](const Crossing& vertex, Float3 weights)
    { comparison.add(stencilOf(vertex, domain), weights); };
    if ((flat_ || handsOver_) && fittedError(half, tolerance, tolerance, add) > tolerance)
      std::ignore = sheetError(half, tolerance, add);
    return comparison.agrees();
  }

private:
  // Between an error, and a distance that is found in float.
  [[nodiscard]] float reachOf(double error) const { return static_cast<float>((error - rounding_) / loss_); }
  [[nodiscard]] double errorFrom(double reach, double limit) const
  {
    return reach > reachOf(limit) ? unboundedError : std::min(reach * loss_ + rounding_, limit);
  }

  [[nodiscard]] double fittedError(int half, double enough, double limit, const AnchorVisitor& visit) const
  {
    const float most = reachOf(limit);
    if (!(most > 0))
      return unboundedError;
    const float hopeless = handsOver_ ? handoverSpan * most : most;
    PatchFit all{std::max(reachOf(enough), 0.0F)};
    polygons_.allRuns(half,
                      [&](const VertexRun& run, const LeafFaces& faces)
                      {
                        const PatchFit fit =
                            fitOf(polygons_.withPatch(half, run, faces), all.distance, hopeless);
                        all = {std::max(all.distance, fit.distance), all.strays || fit.strays};
                        return all.distance <= hopeless;
                      });
    if (all.distance > most && all.distance <= hopeless && !all.strays &&
        passesByHandover(polygons_, half, most, visit))
      return limit;
    if (all.strays)
      all.distance = std::max(all.distance, leastStrayReach);
    if (all.strays && all.distance <= most)
      all.distance = std::max(all.distance, coveringRadius(polygons_, half, all.distance, most));
    return errorFrom(all.distance, limit);
  }

  [[nodiscard]] double sheetError(int half, double limit, const AnchorVisitor& visit) const
  {
    return limit < outputRounding ? unboundedError
                                  : outputRounding + sheetDistance(*measure_.source_, polygons_, half,
                                                                   limit - outputRounding, visit);
  }

  static bool agreeAtAnchors(RunAndPatch leaf, const Domain& domain, ArrayTolerance::Comparison& comparison)
  {
    FoundAnchors anchors; // NOLINT(*-member-init): written before read
    for (std::span rest = leaf.run.vertices; !rest.empty(); rest = rest.subspan(leaf.run.vertices.size()))
    {
      leaf.run.vertices = rest.first(std::min<std::size_t>(rest.size(), FoundAnchors::capacity));
      findAnchors(leaf, anchors);
      for (std::size_t i = 0; i < leaf.run.vertices.size(); ++i)
        if (leaf.faces.contain(rest[i]))
          comparison.add(stencilOf(rest[i].crossing(leaf.run.origin), domain),
                         {anchors.weights[0][i], anchors.weights[1][i], anchors.weights[2][i]});
      if (!comparison.agrees())
        return false;
    }
    return true;
  }

  const DistanceMeasure& measure_;
  Leaves leaves_;
  LeafPolygons polygons_;
  bool flat_;
  bool handsOver_;
  double loss_;
  double rounding_;
};

DistanceMeasure::DistanceMeasure(const VolumeSource& source, const FullVertices& vertices,
                                 const SurfaceSource& placed, ArrayTolerance arrays)
    : source_(&source), vertices_(&vertices), placed_(&placed), arrays_(std::move(arrays))
{
}

ChildErrors DistanceMeasure::operator()(const Diamond& diamond, const DiamondShape& shape,
                                        Leaves leaves) const
{
  const OfDiamond measures(*this, diamond, shape, leaves);
  ChildErrors errors{};
  forEachBit(measures.occupied(),
             [&](int half)
             {
               float& error = errors[half / 2];
               if (error != unboundedError)
                 error = std::max(error, static_cast<float>(measures.errorOf(half, error, unboundedError)));
             });
  return errors;
}

ISODIAMOND_FLATTEN unsigned DistanceMeasure::failing(const Diamond& diamond, const DiamondShape& shape,
                                                     Leaves leaves, const Tolerance& tolerances) const
{
  const double tolerance = tolerances.at(diamond);
  if (tolerance == Tolerance::unlimited)
    leaves.whole = 0;
  if (leaves.all() == 0)
    return 0;
  const OfDiamond tests(*this, diamond, shape, leaves, tolerances.isConstantIn(diamond));
  unsigned children = 0;
  const auto failWhere = [&](unsigned halves, const auto& fails)
  {
    forEachBit(halves & tests.occupied(),
               [&](int half)
               {
                 if (((children >> half / 2) & 1) == 0)
                   children |= unsigned{fails(half)} << half / 2;
               });
  };
  failWhere(leaves.broken, [&](int half) { return tests.errorOf(half, 0, 0) != 0; });
  failWhere(leaves.whole,
            [&](int half) { return tests.errorOf(half, tolerance, tolerance) > std::max(tolerance, 0.0); });
  if (!arrays_.empty())
    failWhere(leaves.whole, [&](int half) { return !tests.keepsArrays(half, tolerance); });
  return children;
}

unsigned DistanceMeasure::failingArrays(const Diamond& diamond, const DiamondShape& shape, Leaves leaves,
                                        const ChildErrors& errors) const
{
  if (arrays_.empty())
    return 0;
  const OfDiamond tests(*this, diamond, shape, leaves);
  unsigned children = 0;
  forEachBit(leaves.whole & tests.occupied(),
             [&](int half)
             {
               // Rounding to float must not put a leaf beyond its own error.
               const float error = std::nextafter(errors[half / 2], unboundedError);
               children |= unsigned{error < unknownError && !tests.keepsArrays(half, error)} << half / 2;
             });
  return children;
}

} // namespace isodiamond
