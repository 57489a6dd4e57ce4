#include "Core/Model/File/FinestMarks.h"

#include "Core/Model/File/MarkGuess.h"
#include "Core/Support/Flatten.h"

namespace isodiamond
{

template <class Coder>
class alignas(128) FinestMarks::LaneCoder
{
public:
  LaneCoder(FinestMarks& marks, Coder& coder, const ModelData* model, int surface)
      : marks_(marks), coder_(coder), model_(model), surface_(surface), steps_(marks.steps_)
  {
  }

  /// The edges on a stair come after the flat parts beside them, which tell much about them.
  ISODIAMOND_FLATTEN void codeAxes(const SplitSet::Tile& tile)
  {
    waiting_.clear();
    for (const int axes : {1, 2, 4})
      forEachEdge(tile, axes,
                  [&](const Current& edge)
                  {
                    show(edge);
                    if (*edge.entry == 0)
                      waiting_.push_back(edge);
                  });
    for (const bool stairs : {false, true})
      for (const Current& edge : waiting_)
        if (*edge.entry == 0 && (stairs || !isOnStair(edge)))
        {
          edge.set(codeAlongAxis(edge, stairs));
          show(edge);
        }
    nearby_.fill({});
  }

  ISODIAMOND_FLATTEN void codeDiagonals(const SplitSet::Tile& tile, int axes)
  {
    forEachEdge(tile, axes,
                [&](const Current& edge)
                {
                  if (*edge.entry == 0)
                    edge.set(codeDiagonal(edge));
                });
  }

private:
  struct Current
  {
    Int3 owner;
    int axes;
    /// Its inside end, as a corner of the owner's cell.
    int inside;
    std::uint8_t* entry;

    void set(int mark) const { *entry = static_cast<std::uint8_t>(mark + 1); }
  };

  /// An edge of the tile along an axis.
  struct Nearby
  {
    /// The step from its inside end, or 0 if it is not crossed.
    std::int8_t outward;
    /// As in Owned.
    std::uint8_t entry;
  };

  /// A tile has room around it for the neighbours of its edges.
  static constexpr int side = 19;
  static constexpr std::array strides{3, 3 * side, 3 * side* side};

  static int axisOf(const Current& edge) { return edge.axes >> 1; }

  /// The first of the owner's three edges.
  Nearby* nearby(const Current& edge)
  {
    return &nearby_[3 * Box{{side, side, side}}.index(withinTile(edge.owner) + Int3{2, 2, 2})];
  }

  void show(const Current& edge)
  {
    nearby(edge)[axisOf(edge)] = {static_cast<std::int8_t>(edge.inside == 0 ? 1 : -1), *edge.entry};
  }

  template <class Function>
  void forEachEdge(const SplitSet::Tile& tile, int axes, const Function& function)
  {
    marks_.owners_[axes - 1]->tileLike(tile).forEach(
        [&](const Diamond& at)
        {
          const Int3 owner = tile.origin + turned(withinTile(at.position), axes);
          Owned& owned = *marks_.samples_.find({0, owner});
          const int inside =
              evenEndOf(axes, parityOf(owner)) ^ (((owned.fromOdd >> axes) & 1) != 0 ? axes : 0);
          function(Current{owner, axes, inside, &owned.marks[axes - 1]});
        });
  }

  [[nodiscard]] int truthOf(const Current& edge) const
  {
    if (!Coder::writes)
      return 0;
    const Int3 from = cornerOf(edge.inside);
    const Spoke spoke =
        spokeOf(edgeOf(edge.owner + from, cornerOf(edge.inside ^ edge.axes) - from, 0), marks_.domain_);
    return static_cast<int>(model_->placeOf(surface_, 0, model_->index.find(spoke.owner), spoke.vertex));
  }

  /// Calls `function(inner, outer)` for each two crossed edges along another axis that leave the edge's
  /// inside end and its outside end in opposite directions.
  template <class Function>
  void forEachStair(const Current& edge, const Function& function)
  {
    const int stride = strides[axisOf(edge)];
    const Nearby* inside = nearby(edge) + (edge.inside == 0 ? 0 : stride);
    const Nearby* outside = nearby(edge) + (edge.inside == 0 ? stride : 0);
    for (const int axis : {int{edge.axes == 1}, 2 - int{edge.axes == 4}})
    {
      function(inside[axis], outside[axis - strides[axis]]);
      function(inside[axis - strides[axis]], outside[axis]);
    }
  }

  bool isOnStair(const Current& edge)
  {
    int stairs = 0;
    forEachStair(edge, [&](Nearby inner, Nearby outer) { stairs |= inner.outward & outer.outward; });
    return stairs != 0;
  }

  int codeAlongAxis(const Current& edge, bool stair)
  {
    const int truth = truthOf(edge);
    // In a volume of two values, all marks are the same.
    if (repeats_ == 4 && coder_.bit(repeatOdds_, truth == last_))
      return last_;
    MarkGuess guess(steps_);
    if (stair)
      forEachStair(edge,
                   [&](Nearby inner, Nearby outer)
                   {
                     if (inner.entry == 0 || outer.entry == 0)
                       return;
                     // How far the inside end is from the surface, and both ends together.
                     const int depth = 2 * inner.entry - 1;
                     const int rise = depth + 2 * (steps_ - outer.entry) + 3;
                     const int estimate = 16 * steps_ * depth / rise;
                     guess.add(estimate, stairs_[rise >> (binShift_ + 1)][estimate >> (binShift_ + 5)]);
                   });
    addParallels(edge, stair, guess);
    const int mark = guess.code(coder_, odds_[int{stair}], truth);
    repeats_ = mark == last_ ? std::min(repeats_ + 1, 4) : 0;
    return last_ = mark;
  }

  /// Extends the sheet of surface from where it crosses the lines beside the edge's.
  void addParallels(const Current& edge, bool stair, MarkGuess& guess)
  {
    constexpr int none = -9999;
    const Nearby* own = nearby(edge) + axisOf(edge);
    const int outward = edge.inside == 0 ? 1 : -1;
    const int out = outward * strides[axisOf(edge)];
    const Int3 step = turned({strides[0], strides[1], strides[2]}, edge.axes);
    // In marks from the edge's inside end.
    const auto heightAt = [&](int offset)
    {
      int height = none;
      for (const int shift : {1, -1, 0})
      {
        const Nearby other = own[offset + shift * out];
        height = (int{other.outward == outward} & int{other.entry != 0}) != 0
                     ? other.entry - 1 + shift * steps_
                     : height;
      }
      return height;
    };
    const int west = heightAt(-step.y);
    const int north = heightAt(-step.z);
    const int corner = heightAt(-step.y - step.z);
    const int east = heightAt(step.y - step.z);
    const auto extend = [&](int kind, int from, int to, int back)
    {
      const auto slope = static_cast<unsigned>(std::abs(to - back) + std::abs(from - back));
      if (std::min({from, to, back}) != none)
        guess.add(16 * (from + to - back), planes_[int{stair}][kind][std::bit_width(slope / 2)]);
    };
    extend(0, west, north, corner);
    extend(1, west, west, heightAt(-2 * step.y));
    extend(2, north, north, heightAt(-2 * step.z));
    extend(3, west, east, north);
    if (!guess.empty())
      return;
    const std::array heights{west, north, corner, east};
    for (int i = 0; i < 4; ++i)
      if (heights[i] != none)
        guess.add(16 * heights[i], lone_[i / 2][(heights[i] + steps_) >> (binShift_ + 1)]);
    if (guess.empty())
      guess.add(8 * steps_, blind_);
  }

  /// The diagonal cuts a face, or each of three rectangles through a cell, in two. The surface crosses each
  /// of the two ways around that, and the straight line between those crossings gives an estimate.
  int codeDiagonal(const Current& edge)
  {
    const int axes = edge.axes;
    const int inside = edge.inside;
    const int outside = inside ^ axes;
    std::array<const Owned*, 8> corners{};
    for (int corner = 0; corner != axes; corner = (corner - axes) & axes)
    {
      const Owned* owned = marks_.samples_.find({0, edge.owner + cornerOf(corner)});
      corners[corner] = owned != nullptr ? owned : &nothing_;
    }
    // In marks along the way by one corner.
    const auto crossingBy = [&](int corner)
    {
      const int first = corners[inside & corner]->marks[(inside ^ corner) - 1];
      const int second = corners[corner & outside]->marks[(corner ^ outside) - 1];
      return first != 0 ? first - 1 : steps_ + std::max(second - 1, 0);
    };
    const bool ofCell = axes == 7;
    MarkGuess guess(steps_);
    forEachBit(static_cast<unsigned>(ofCell ? axes : axes & (axes - 1)),
               [&](int axis)
               {
                 const int one = crossingBy(inside ^ 1 << axis);
                 const int other = crossingBy(outside ^ 1 << axis);
                 const int a = ofCell ? one : std::min(one, other);
                 const int b = one + other - a;
                 const int offA = 2 * std::min(a, 2 * steps_ - a) + 1;
                 const int offB = 2 * std::min(b, 2 * steps_ - b) + 1;
                 guess.add(8 * (a * offB + b * offA) / (offA + offB),
                           rectangles_[int{ofCell}][a >> binShift_][b >> binShift_]);
               });
    return guess.code(coder_, odds_[2 + int{ofCell}], truthOf(edge));
  }

  FinestMarks& marks_;
  Coder& coder_;
  const ModelData* model_;
  int surface_;
  int steps_;
  /// Turns marks into eighths of an edge, about.
  int binShift_ = steps_ > 128 ? 5 : 4;
  Owned nothing_{};
  std::array<Nearby, 3 * side * side * side> nearby_{};
  std::vector<Current> waiting_;

  int last_ = 0;
  int repeats_ = 0;
  Odds repeatOdds_;
  std::array<std::array<Record, 4>, 17> stairs_;
  std::array<std::array<std::array<Record, 12>, 4>, 2> planes_;
  std::array<std::array<Record, 13>, 2> lone_;
  Record blind_;
  std::array<std::array<std::array<Record, 17>, 17>, 2> rectangles_;
  std::array<MarkGuess::AllOdds, 4> odds_;
};

FinestMarks::FinestMarks(const Domain& domain, int steps) : domain_(domain), steps_(steps), samples_(domain)
{
  for (auto& owners : owners_)
    owners = std::make_unique<SplitSet>(domain);
}

void FinestMarks::learn(const Edge& edge, int mark)
{
  const auto [owner, axes] = nameOfFinestEdge(edge.from, edge.to());
  samples_.add({0, owner}).marks[axes - 1] = static_cast<std::uint8_t>(mark + 1);
}

template <class Coder>
void FinestMarks::code(std::span<InLane<Coder>> coders, const ModelData* model, int surface, Job& job)
{
  std::vector<LaneCoder<Coder>> lanes;
  lanes.reserve(coders.size());
  for (Coder& coder : coders)
    lanes.emplace_back(*this, coder, model, surface);
  SplitSet tiles(domain_);
  for (const auto& owners : owners_)
  {
    owners->number();
    for (const SplitSet::Tile* tile : owners->tiles())
      tiles.insert({0, tile->origin});
  }
  tiles.number();
  // Each pass reads the marks of the one before, in all lanes.
  for (int pass = 0; pass < 3; ++pass)
  {
    const auto stage = Job::Stage::part(job, pass, 3);
    forEachTileInLanes(tiles, 0, lanes.size(), job,
                       [&](std::int64_t lane, const SplitSet::Tile& tile)
                       {
                         prefetch(tile.origin);
                         if (pass == 0)
                           lanes[lane].codeAxes(tile);
                         forEachBit(pass == 1   ? 0b1101000U
                                    : pass == 2 ? 0b10000000U
                                                : 0,
                                    [&](int axes) { lanes[lane].codeDiagonals(tile, axes); });
                       });
  }
}

template void FinestMarks::code(std::span<InLane<Encoder>>, const ModelData*, int, Job&);
template void FinestMarks::code(std::span<InLane<Decoder>>, const ModelData*, int, Job&);

} // namespace isodiamond
