#pragma once

#include "Core/Field/FieldErrors.h"
#include "Core/Selection/FullVertices.h"

#include <memory>
#include <optional>
#include <vector>

namespace isodiamond
{

/// All that queries on one volume share, each part built when it is first asked for. A build that fails or is
/// cancelled leaves nothing behind.
class Tables
{
public:
  explicit Tables(Volume volume) : volume_(std::move(volume)) {}

  const Field& field(Job& job);
  const ExactRange& range(Job& job);
  const FieldErrors& errors(Job& job);

  /// Forgets what was built for other isovalues.
  void setIsovalues(const std::vector<double>& isovalues);
  /// `source` is that of isovalue number `which`.
  const FullVertices& fullVertices(const VolumeSource& source, std::size_t which, Job& job);

  [[nodiscard]] std::size_t bytes() const;
  [[nodiscard]] std::size_t built() const { return built_; }

private:
  template <class T, class... Arguments>
  const T& build(std::unique_ptr<T>& table, Arguments&&... arguments)
  {
    table = std::make_unique<T>(std::forward<Arguments>(arguments)...);
    ++built_;
    return *table;
  }

  Volume volume_;
  std::unique_ptr<Field> field_;
  std::unique_ptr<ExactRange> range_;
  std::unique_ptr<FieldErrors> errors_;
  std::vector<double> isovalues_;
  std::vector<std::unique_ptr<FullVertices>> fullVertices_;
  std::size_t built_ = 0;
};

} // namespace isodiamond
