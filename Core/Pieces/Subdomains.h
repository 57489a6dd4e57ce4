// The subdomains of a volume, with the samples and tables of the ones that belong to this process.
#pragma once

#include "Core/Pieces/PiecedVolume.h"
#include "Core/Pieces/Transfer.h"
#include "Core/Selection/Tables.h"

namespace isodiamond
{

/// The process's subdomains are all in memory, or come and go as slabs. `own` is always a local index among
/// them, and `number` an index in all(). The calls throw Failure.
class Subdomains
{
public:
  struct Loaded
  {
    HeldSamples samples;
    Tables tables;
  };

  Subdomains(Outline outline, Distribution distribution, int rank);
  Subdomains(Outline outline, SlabSource source, std::size_t memoryLimit);
  Subdomains(const Subdomains&) = delete;
  Subdomains& operator=(const Subdomains&) = delete;

  /// What the thinnest slab takes.
  static std::size_t leastMemory(const VolumeSize& size, std::size_t bytesPerSample);

  [[nodiscard]] const Domain& whole() const { return whole_; }
  [[nodiscard]] const Space& space() const { return space_; }
  [[nodiscard]] bool streamed() const { return static_cast<bool>(source_.read); }
  /// Whether the volume has seams.
  [[nodiscard]] bool isCut() const { return std::ranges::count(subdomains_, false, &Subdomain::empty) > 1; }
  /// Of slabs, only once one has been read.
  [[nodiscard]] const ArrayTypes& arrays() const { return arrays_; }

  /// The subdomains of all processes. This process's are consecutive.
  [[nodiscard]] const std::vector<Subdomain>& all() const { return subdomains_; }
  [[nodiscard]] std::size_t count() const { return loaded_.size(); }
  [[nodiscard]] std::size_t numberOf(std::size_t own) const { return first_ + own; }
  /// The inverse of numberOf().
  [[nodiscard]] std::size_t localIndexOf(std::size_t number) const { return number - first_; }
  [[nodiscard]] const Subdomain& operator[](std::size_t own) const { return subdomains_[first_ + own]; }
  [[nodiscard]] Domain domain(std::size_t own) const { return domainOf((*this)[own], whole_); }
  /// The numbers of the subdomains that hold any of its samples.
  [[nodiscard]] std::vector<std::size_t> neighborsOf(std::size_t own) const;

  [[nodiscard]] bool isLoaded(std::size_t own) const { return loaded_[own] != nullptr; }
  /// For a subdomain that is not empty. The result lasts until the next call.
  Loaded& load(std::size_t own, Job& job);
  /// Calls `visit(own)` for each subdomain that is not empty, with its share of the progress, starting from
  /// the first that is loaded. That saves reading it again, but depends on the earlier calls, unless
  /// `inOrder`.
  void forEach(const std::function<void(std::size_t)>& visit, Job& job, bool inOrder = false) const;

  /// Forgets all that was found from the samples.
  void forget();
  [[nodiscard]] std::size_t bytes() const;

  /// These must be set before the tables need them.
  std::optional<ExactRange> range;
  std::optional<std::vector<ValueRange>> carriedRanges;
  Cleaned cleaned;
  /// If set, it is called with each slab that has just been read.
  std::function<void(std::size_t, Tables&, Job&)> onRead;

private:
  [[nodiscard]] Tables tablesOf(std::size_t own, const Piece& piece);
  void makeRoomFor(std::size_t own);

  Outline outline_;
  Domain whole_;
  Space space_;
  std::vector<Subdomain> subdomains_;
  std::size_t first_ = 0;
  ArrayTypes arrays_;
  std::vector<std::unique_ptr<Loaded>> loaded_;
  SlabSource source_;
  std::size_t memoryLimit_ = 0;
  std::size_t slabBytes_ = 0;
};

} // namespace isodiamond
