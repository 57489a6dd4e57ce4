#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/Queries.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Support/Fields.h"

namespace isodiamond
{
namespace
{

/// Volumes of several bricks, through the code for bytes, shorts, floats and doubles.
class Repeatable : public ::testing::Test
{
protected:
  /// Every volume under every refinement, each from a new hierarchy.
  [[nodiscard]] std::vector<Surface> surfaces(int threads) const
  {
    std::vector<Surface> all;
    const auto add = [&](const Volume& volume, const Isovalues& isovalues)
    {
      for (const SurfaceOptions& options : everyRefinement(isovalues, 0.4, 0.02))
        all.push_back(query(volume, withEveryArray(options), {threads, {}}).surface);
    };
    add(bytes_.volume(), {128});
    add(shorts_.volume(frameOf({1, 2, 3}, {1, 0, 0}, {0.9, 1, 0}, {-0.6, 1.3, -1})), {-2000.5, 1000});
    add(floats_.volume(), {0});
    add(doubles_.volume(unevenFrame(doubles_.size, {1, -1, 1})), {0});
    return all;
  }

private:
  static Grid<float> withHoles(Grid<float> grid)
  {
    scatter(grid, std::numeric_limits<float>::quiet_NaN(), 0.005, 1);
    return grid;
  }

  Grid<std::uint8_t> bytes_ =
      mapped<std::uint8_t>(speckledField({70, 37, 35}, 1), [](float value) { return 128 + 120 * value; });
  Grid<std::int16_t> shorts_ =
      mapped<std::int16_t>(smoothField({35, 20, 19}, 2), [](float value) { return 30'000 * value; });
  Grid<float> floats_ = withHoles(smoothField({37, 34, 18}, 3, 12));
  Grid<double> doubles_ =
      mapped<double>(smoothField({19, 18, 35}, 4), [](float value) { return value / 3.0; });
};

TEST_F(Repeatable, OnAnyThreadsAndSimdTarget)
{
  expectRepeatable([&](int threads) { return surfaces(threads); });
}

} // namespace
} // namespace isodiamond
