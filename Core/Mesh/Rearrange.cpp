#include "Core/Mesh/Rearrange.h"

namespace isodiamond
{

Attribute tuplesAt(const Attribute& array, std::size_t count, std::span<const std::int32_t> points)
{
  return std::visit([&](const auto& values) -> Attribute { return tuplesAt(values, count, points); }, array);
}

void takePoints(Surface& surface, const Surface& from, std::span<const std::int32_t> sources)
{
  const std::size_t count = from.pointCount();
  surface.points = tuplesAt(from.points, count, sources);
  surface.normals = tuplesAt(from.normals, count, sources);
  surface.morphVectors = tuplesAt(from.morphVectors, count, sources);
  surface.stencils = tuplesAt(from.stencils, count, sources);
}

Buffer<std::int32_t> dropUnusedPoints(Surface& surface, Job& job)
{
  Buffer<std::int32_t> numbers(surface.pointCount(), 0);
  for (const std::int32_t point : surface.triangles)
    numbers[point] = 1;
  std::vector<std::int32_t> sources;
  sources.reserve(numbers.size());
  for (std::size_t point = 0; point < numbers.size(); ++point)
    if (std::exchange(numbers[point], static_cast<std::int32_t>(sources.size())) != 0)
      sources.push_back(static_cast<std::int32_t>(point));
  if (sources.size() == numbers.size())
    return numbers;
  takePoints(surface, surface, sources);
  job.forRanges(std::ssize(surface.triangles), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                    surface.triangles[i] = numbers[surface.triangles[i]];
                });
  return numbers;
}

void countPointsOfParts(Surface& surface)
{
  const bool lines = !surface.lines.empty();
  const std::int32_t* corner = lines ? surface.lines.data() : surface.triangles.data();
  std::int64_t end = 0;
  for (Surface::Part& part : surface.parts)
  {
    const std::int64_t before = end;
    for (const std::int32_t* last = corner + (lines ? 2 : 3) * part.triangles; corner != last; ++corner)
      end = std::max<std::int64_t>(end, *corner + 1);
    part.points = end - before;
  }
}

Buffer<std::int32_t> withoutLastCorners(const Buffer<std::int32_t>& cells, std::size_t width)
{
  Buffer<std::int32_t> shorter(cells.size() / width * (width - 1));
  for (std::size_t cell = 0; cell < cells.size() / width; ++cell)
    std::copy_n(&cells[cell * width], width - 1, &shorter[cell * (width - 1)]);
  return shorter;
}

Buffer<std::int32_t> cellOffsets(std::size_t cells, std::int32_t corners, Job& job)
{
  Buffer<std::int32_t> offsets(cells + 1);
  job.forRanges(std::ssize(offsets), 4 * Job::lightGrain,
                [corners, target = offsets.data()](std::int64_t begin, std::int64_t end)
                {
                  for (auto i = static_cast<std::int32_t>(begin); i < static_cast<std::int32_t>(end); ++i)
                    target[i] = corners * i;
                });
  return offsets;
}

void reverseWinding(Surface& surface, Job& job)
{
  for (std::size_t end = 0; end < surface.lines.size(); end += 2)
    std::swap(surface.lines[end], surface.lines[end + 1]);
  job.forRanges(static_cast<std::int64_t>(surface.triangleCount()), Job::lightGrain,
                [&](std::int64_t begin, std::int64_t end)
                {
                  for (std::int64_t i = begin; i < end; ++i)
                    std::swap(surface.triangles[3 * i + 1], surface.triangles[3 * i + 2]);
                });
}

Surface join(std::vector<Surface> pieces, PointLayout layout, Job& job)
{
  if (pieces.size() == 1)
    return std::move(pieces[0]);
  std::vector<std::int64_t> points{0};
  std::vector<std::int64_t> triangles{0};
  for (const Surface& piece : pieces)
  {
    points.push_back(points.back() + static_cast<std::int64_t>(piece.pointCount()));
    triangles.push_back(triangles.back() + static_cast<std::int64_t>(piece.triangleCount()));
  }
  Surface whole = allocateSurface(points.back(), triangles.back(), layout);
  for (const Surface& piece : pieces)
    whole.parts.insert(whole.parts.end(), piece.parts.begin(), piece.parts.end());
  if (std::ranges::any_of(pieces, [](const Surface& piece) { return !piece.caps.empty(); }))
    whole.caps = Buffer<std::uint8_t>(triangles.back());
  job.forEach(std::ssize(pieces),
              [&](std::int64_t i)
              {
                const Surface piece = std::move(pieces[i]);
                std::visit(
                    [&]<class Points>(Points& target)
                    { std::ranges::copy(std::get<Points>(piece.points), target.data() + 3 * points[i]); },
                    whole.points);
                std::ranges::copy(piece.caps, whole.caps.data() + (piece.caps.empty() ? 0 : triangles[i]));
                if (layout.normals)
                  std::ranges::copy(piece.normals, whole.normals.data() + 3 * points[i]);
                if (layout.morphVectors)
                  std::ranges::copy(piece.morphVectors, whole.morphVectors.data() + 3 * points[i]);
                if (layout.stencils)
                  std::ranges::copy(piece.stencils, whole.stencils.data() + points[i]);
                std::ranges::transform(piece.triangles, whole.triangles.data() + 3 * triangles[i],
                                       [&](std::int32_t point)
                                       { return static_cast<std::int32_t>(point + points[i]); });
              });
  return whole;
}

} // namespace isodiamond
