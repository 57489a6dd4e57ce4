#pragma once

#include "Testing/Benchmarks/Contender.h"

#include <string>

namespace isodiamond::benchmark
{

/// By the wall clock.
double secondsOf(const std::function<void()>& work);

/// The seconds of one freshly prepared query.
double timeQuery(const Contender& contender, const Task& task);

/// The seconds that VTK's threads take to read each byte of the image once.
double timeReading(vtkImageData& image);

/// Gives VTK's filters that many threads of that backend. False if this VTK was built without it.
bool useBackend(const std::string& backend, int threads);

/// Leaves VTK on the threaded backend with which its own filter does the task faster, and names it.
std::string useFastestBackend(const Task& task);

} // namespace isodiamond::benchmark
