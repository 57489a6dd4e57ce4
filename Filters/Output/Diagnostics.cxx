#include "Filters/Output/Diagnostics.h"

#include "Filters/Output/MeshParts.h"
#include "Filters/Support/Calls.h"

#include "vtkAlgorithm.h"

namespace vtkIsodiamond
{

void Messages::Attempt(const std::function<void()>& work)
{
  if (const auto failure = FailureOf(work))
  {
    this->Add(*failure);
  }
}

void Messages::Add(const isodiamond::Failure& failure)
{
  if (failure.status() != isodiamond::Status::Cancelled)
  {
    this->Failures.emplace_back(failure.what());
  }
}

Outcome EndRun(vtkAlgorithm* filter, vtkDataObject* output, const Ranks& ranks, const Messages& messages)
{
  ranks.ShareAbort(filter);
  if (ranks.Several())
  {
    DropNonFiniteFields(output);
  }
  const vtkIdType cells = ranks.Sum(output->GetNumberOfElements(vtkDataObject::CELL));
  const std::vector<std::string> failures = ranks.Merge(messages.Failures);
  const std::vector<std::string> warnings = ranks.Merge(messages.Warnings);
  if (ranks.Rank() != 0)
  {
    return {!failures.empty(), 0};
  }
  for (const std::string& warning : warnings)
  {
    vtkWarningWithObjectMacro(filter, << warning);
  }
  if (!failures.empty())
  {
    const std::size_t more = failures.size() - 1;
    vtkErrorWithObjectMacro(
        filter, << failures.front()
                << (more > 0 ? " Other blocks that failed: " + std::to_string(more) + "." : ""));
  }
  return {!failures.empty(), cells};
}

} // namespace vtkIsodiamond
