#include "Testing/Benchmarks/Studies.h"

namespace isodiamond::benchmark
{

const std::vector<Study>& allStudies()
{
  static const std::vector<Study> studies{{"model-engine", studyEngineModel},
                                          {"budget-bonsai", studyBudgets},
                                          {"camera-bonsai", studyCamera},
                                          {"fronts-surface", studySurfaceFronts},
                                          {"fronts-interval", studyIntervalFronts}};
  return studies;
}

} // namespace isodiamond::benchmark
