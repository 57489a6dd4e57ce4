// How every kind of query runs: with the same result on any threads, with rising progress, and stoppably.
#include "Testing/Core/Oracles/Frames.h"
#include "Testing/Core/Oracles/QuerySets.h"
#include "Testing/Core/Oracles/Runs.h"
#include "Testing/Core/Oracles/SolidCases.h"

#include <variant>

namespace isodiamond
{
namespace
{

using AnyMesh = std::variant<Surface, Solid>;

struct Call
{
  std::string name;
  Volume volume;
  /// With `validate`, it also holds a surface to the validator.
  std::function<Result<AnyMesh>(Hierarchy&, const Control&, bool validate)> run;
  std::shared_ptr<const void> samples;

  [[nodiscard]] Result<AnyMesh> afresh(const Control& control = {}, bool validate = false) const
  {
    Hierarchy hierarchy(volume);
    return run(hierarchy, control, validate);
  }
};

/// Calls of one kind.
struct Calls
{
  template <class T>
  void add(Grid<T> grid, const Frame& frame, const std::vector<SurfaceOptions>& all)
  {
    const auto samples = std::make_shared<Grid<T>>(std::move(grid));
    const Volume volume = samples->volume(frame);
    for (const SurfaceOptions& plain : all)
    {
      const auto run = [volume, options = withEveryArray(plain)](Hierarchy& hierarchy, const Control& control,
                                                                 bool validate) -> Result<AnyMesh>
      {
        if (validate && std::ranges::min(volume.size) > 1)
          return {Status::Ok, {}, query(hierarchy, volume, options, control).surface};
        Result<Surface> result = hierarchy.isosurface(options, control);
        return {result.status, result.message, std::move(result.value)};
      };
      list.push_back({describe(plain), volume, run, samples});
    }
  }

  template <class T>
  void add(Grid<T> grid, const Frame& frame, ValueRange interval)
  {
    const auto samples = std::make_shared<Grid<T>>(std::move(grid));
    for (const SolidCall& call : everySolidCall(interval))
    {
      const auto run = [call](Hierarchy& hierarchy, const Control& control, bool) -> Result<AnyMesh>
      {
        Result<Solid> result = call(hierarchy, control);
        return {result.status, result.message, std::move(result.value)};
      };
      list.push_back({"solid " + std::to_string(list.size()), samples->volume(frame), run, samples});
    }
  }

  std::vector<Call> list;
};

struct Kind
{
  std::string name;
  /// `large` asks for volumes of several bricks, of several types and in several frames.
  std::function<Calls(bool large)> calls;

  friend std::ostream& operator<<(std::ostream& stream, const Kind& kind) { return stream << kind.name; }
};

Grid<float> withMissing(Grid<float> grid, double share, std::uint64_t seed)
{
  scatter(grid, std::numeric_limits<float>::quiet_NaN(), share, seed);
  return grid;
}

Grid<std::uint8_t> speckledBytes(GridSize size)
{
  return mapped<std::uint8_t>(speckledField(size, 1), [](float value) { return 128 + 120 * value; });
}

Frame shearedAndMirrored()
{
  return frameOf({1, 2, 3}, {1, 0, 0}, {0.9, 1, 0}, {-0.6, 1.3, -1});
}

Calls plainSurfaces(bool large)
{
  Calls calls;
  if (!large)
  {
    calls.add(withMissing(smoothField({35, 20, 18}, 2, 14), 0.002, 2), {}, everyRefinement({0, 0.1}));
    return calls;
  }
  const auto at = [](const Isovalues& isovalues) { return everyRefinement(isovalues, 0.4, 0.02); };
  calls.add(smoothField({70, 40, 37}, 1, 20), {}, everyRefinement({0, 0.1}));
  calls.add(speckledBytes({70, 37, 35}), {}, at({128}));
  calls.add(mapped<std::int16_t>(smoothField({35, 20, 19}, 2), [](float value) { return 30'000 * value; }),
            shearedAndMirrored(), at({-2000.5, 1000}));
  calls.add(withMissing(smoothField({37, 34, 18}, 3, 12), 0.005, 1), {}, at({0}));
  calls.add(mapped<double>(smoothField({19, 18, 35}, 4), [](float value) { return value / 3.0; }),
            unevenFrame({19, 18, 35}, {1, -1, 1}), at({0}));
  return calls;
}

Calls finishedSurfaces(bool large)
{
  Calls calls;
  calls.add(holedField(large ? GridSize{70, 37, 19} : GridSize{19, 12, 11}), {}, everyFinish({0}));
  if (large)
    calls.add(speckledBytes({19, 12, 13}), shearedAndMirrored(), everyFinish({100, 140}));
  return calls;
}

Calls solidsAndLines(const Dimensions& dimensions, bool large)
{
  Calls calls;
  const auto add = [&](const auto& grid, const Frame& frame, ValueRange interval)
  {
    calls.add(grid, frame, interval);
    if (dimensions.is2D())
      calls.add(grid, frame, everyRefinement({interval.low}));
  };
  const GridSize size = dimensions.size(35, 20, 7);
  add(withMissing(smoothField(size, 3, 12), 0.005, 1), unevenFrame(size, {1, -1, 1}), {0, 0.1});
  if (large)
    add(speckledBytes(dimensions.size(70, dimensions.is2D() ? 130 : 35, 12)), {}, {128, 140});
  return calls;
}

std::vector<Kind> everyKind()
{
  std::vector<Kind> kinds{{"Surfaces", plainSurfaces}, {"FinishedSurfaces", finishedSurfaces}};
  for (const Dimensions& dimensions : volumeAndPlanes)
    kinds.push_back({std::string("SolidsIn") + dimensions.name, std::bind_front(solidsAndLines, dimensions)});
  return kinds;
}

std::size_t sizeOf(const AnyMesh& mesh)
{
  return std::visit([](const auto& one) { return one.pointCount() + one.cellCount(); }, mesh);
}

void expectSameMesh(const Result<AnyMesh>& actual, const AnyMesh& expected)
{
  ASSERT_TRUE(actual.ok()) << actual.message;
  std::visit(
      [&]<class Mesh>(const Mesh& mesh)
      {
        EXPECT_GT(mesh.cellCount(), 0U);
        EXPECT_TRUE(haveSameBytes(std::get<Mesh>(actual.value), mesh));
      },
      expected);
}

class Running : public ::testing::TestWithParam<Kind>
{
protected:
  /// Calls `check(call, mesh)`, with the valid mesh of one thread.
  template <class Check>
  static void forEachCall(bool large, const Check& check)
  {
    for (const Call& call : GetParam().calls(large).list)
    {
      SCOPED_TRACE(call.name);
      check(call, call.afresh({1, {}}, true).value);
    }
  }
};

TEST_P(Running, GivesTheSameBytesOnAnyThreadsAndSimdTarget)
{
  forEachCall(true,
              [](const Call& call, const AnyMesh& expected)
              {
                expectSameMesh(call.afresh({5, {}}), expected);
                onEverySimdTarget([&] { expectSameMesh(call.afresh({2, {}}), expected); });
              });
}

TEST_P(Running, ReportsRisingProgressOnTheCallingThreadAndACancelStopsEveryThread)
{
  forEachCall(
      true,
      [](const Call& call, const AnyMesh& expected)
      {
        expectRisingProgress([&](const Control& control) { expectSameMesh(call.afresh(control), expected); });
        Hierarchy hierarchy(call.volume);
        EXPECT_EQ(call.run(hierarchy, {4, [](double fraction) { return fraction < 0.3; }}, false).status,
                  Status::Cancelled);
        expectSameMesh(call.run(hierarchy, {}, false), expected);
      });
}

TEST_P(Running, ACancelAtAnyPointLeavesTheHierarchyUsable)
{
  forEachCall(false,
              [](const Call& call, const AnyMesh& expected)
              {
                expectCancellable(32,
                                  [&](const Control& control)
                                  {
                                    Hierarchy hierarchy(call.volume);
                                    const Result<AnyMesh> result = call.run(hierarchy, control, false);
                                    if (!result.ok())
                                    {
                                      EXPECT_NE(result.message.find("ancel"), std::string::npos)
                                          << result.message;
                                      EXPECT_EQ(sizeOf(result.value), 0U);
                                    }
                                    expectSameMesh(call.run(hierarchy, {}, false), expected);
                                    return result.status;
                                  });
              });
}

INSTANTIATE_TEST_SUITE_P(Of, Running, ::testing::ValuesIn(everyKind()), ::testing::PrintToStringParamName());

TEST(Progress, TheRangeCanBeCancelled)
{
  const Grid<float> grid = ballField();
  Hierarchy hierarchy(grid.volume());
  EXPECT_EQ(hierarchy.range({1, [](double) { return false; }}).status, Status::Cancelled);
  EXPECT_EQ(hierarchy.range().value.high, grid.at(8, 8, 8));
}

} // namespace
} // namespace isodiamond
