// The MPI ranks that run a filter together.
#pragma once

#include "Core/Field/Volume.h"
#include "Core/Pieces/Team.h"

#include "vtkMultiProcessStream.h"

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

class vtkAlgorithm;
class vtkInformation;
class vtkMultiProcessController;

namespace vtkIsodiamond
{

/// All ranks must make the same calls in the same order, but for Rank(), Size() and Several().
class Ranks
{
public:
  /// This process alone.
  Ranks() = default;

  /// Those of the global controller, if each is asked for its own piece. Under any other request, nothing
  /// says that the others are running too.
  Ranks(int piece, int pieces);
  explicit Ranks(vtkInformation* request);

  [[nodiscard]] int Rank() const;
  [[nodiscard]] int Size() const;
  [[nodiscard]] bool Several() const { return this->Controller != nullptr; }

  [[nodiscard]] isodiamond::Team AsTeam() const;

  /// A filter's NumberOfThreads for this rank. For 0, the ranks on one machine share its cores.
  [[nodiscard]] int Threads(int asked) const;

  [[nodiscard]] std::int64_t Sum(std::int64_t value) const;
  [[nodiscard]] bool Any(bool here) const { return this->Sum(here ? 1 : 0) > 0; }
  [[nodiscard]] bool All(bool here) const { return !this->Any(!here); }

  /// NaN stands for none.
  [[nodiscard]] isodiamond::ValueRange Span(isodiamond::ValueRange range) const;

  /// One from each rank.
  [[nodiscard]] std::vector<vtkMultiProcessStream> Gather(const vtkMultiProcessStream& own) const;

  /// Those of all ranks, without what an earlier rank has said.
  [[nodiscard]] std::vector<std::string> Merge(const std::vector<std::string>& messages) const;

  /// If the work fails on one rank, this throws isodiamond::Failure on all. Between its calls on the others,
  /// it must fail on all or on none.
  void Together(const std::function<void()>& work) const;

  /// Marks the filter's output as aborted on all ranks if it is on one. Else only that one would run at the
  /// next update, and wait for the others.
  void ShareAbort(vtkAlgorithm* filter) const;

private:
  /// Null for one.
  vtkMultiProcessController* Controller = nullptr;
};

/// Whether the filter's input is one piece, of which the others are asked for in runs of their own.
bool IsOnePieceOfSeveral(vtkAlgorithm* filter, const Ranks& ranks);

} // namespace vtkIsodiamond
