#include "Testing/Benchmarks/Measurement.h"

#include "Testing/Benchmarks/Memory.h"
#include "Testing/Benchmarks/Ours.h"
#include "Testing/Benchmarks/SerialShare.h"
#include "Testing/Benchmarks/Timing.h"

#include <algorithm>
#include <stdexcept>

namespace isodiamond::benchmark
{
namespace
{

Mesh meshOf(const Contender& contender, const Task& task)
{
  Mesh mesh = contender.prepare(task)();
  if (mesh == nullptr || mesh->GetNumberOfCells() == 0)
    throw std::runtime_error(std::string(contender.name) + " gave no cells.");
  return mesh;
}

Quality qualityOf(const Contender& contender, const Task& task)
{
  const Mesh mesh = meshOf(contender, task);
  const Mesh reference = contender.reference == &contender ? mesh : meshOf(*contender.reference, task);
  Quality quality = measureQuality(*vtkPolyData::SafeDownCast(mesh), *vtkPolyData::SafeDownCast(reference));
  quality.distance /= voxelOf(*task.image);
  quality.percentile /= voxelOf(*task.image);
  return quality;
}

/// The contenders take turns, so that a busy spell of the machine does not fall on one alone.
void timeRows(Measurement& measurement, const Task& task, int runs)
{
  for (int run = 0; run < runs; ++run)
  {
    for (Row& row : measurement.rows)
      if (run < row.contender->mostRuns)
        row.seconds = std::min(row.seconds, timeQuery(*row.contender, task));
    measurement.readingSeconds = std::min(measurement.readingSeconds, timeReading(*task.image));
  }
}

} // namespace

std::optional<Measurement> measure(const Job& job, const Arguments& arguments)
{
  Task task = job.load(arguments.threads);
  if (task.image == nullptr)
    return std::nullopt;
  if (job.wantedTriangles > 0)
    task.options.fieldTolerance = findFieldTolerance(task, job.wantedTriangles);

  Measurement measurement;
  measurement.job = &job;
  measurement.size = volumeOf(*task.image).size;
  measurement.options = task.options;
  measurement.backend = useFastestBackend(task);
  measurement.tableBytesPerSample =
      static_cast<double>(tableBytes(task)) / static_cast<double>(task.image->GetNumberOfPoints());

  // This untimed round also starts the threads and loads the code.
  for (const Contender* contender : job.contenders())
  {
    measurement.rows.push_back(
        {.contender = contender, .cells = meshOf(*contender, task)->GetNumberOfCells()});
    task.triangles = measurement.rows.front().cells;
  }
  timeRows(measurement, task, arguments.runs);
  if (arguments.quick)
    return measurement;

  measurement.serialShare = serialShareOf(*job.subject, task);
  for (std::size_t i = 0; i < measurement.rows.size(); ++i)
  {
    Row& row = measurement.rows[i];
    if (!task.interval)
      row.quality = qualityOf(*row.contender, task);
    row.peakBytes = peakMemory(job, i, task, measurement.backend);
  }
  if (task.interval)
    measurement.tetrahedra =
        measureTetrahedra(*vtkUnstructuredGrid::SafeDownCast(meshOf(*job.subject, task)));
  return measurement;
}

} // namespace isodiamond::benchmark
