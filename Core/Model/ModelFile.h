// The .isod file. docs/file-format.md specifies it.
#pragma once

#include "Core/Model/Model.h"

#include <filesystem>
#include <vector>

namespace isodiamond
{

/// The bytes of a model's file. They are the same for RI and MI. So many threads can share the work of
/// writing and reading it as it has `lanes`, at most 64. By default their number follows the model's size.
[[nodiscard]] Result<std::vector<std::uint8_t>> encodeModel(const Model& model, const Control& control = {},
                                                            std::size_t lanes = 0);

/// Writes beside `path`, and then renames: whatever happens, the file there is the old one or the new one,
/// whole. Returns its size.
[[nodiscard]] Result<std::size_t> saveModel(const Model& model, const std::filesystem::path& path,
                                            const Control& control = {});

/// A model that is decoded as far as its queries need, and no further. One thread at a time may call it. It
/// throws and prints nothing.
///
/// A file that was cut short opens at its last whole chunk, and the bounds of a query tell what was reached.
/// Other faults give Status::FileError, ForeignFile, NewerFile or DamagedFile.
class ModelFile
{
public:
  /// A file that is not open answers every query with an error.
  ModelFile();
  ModelFile(ModelFile&&) noexcept;
  ModelFile& operator=(ModelFile&&) noexcept;
  ~ModelFile();

  /// Reads the file, tests all its checksums and decodes its header. The file may go once this returns.
  [[nodiscard]] static Result<ModelFile> open(const std::filesystem::path& path, const Control& control = {});
  [[nodiscard]] static Result<ModelFile> fromBytes(std::vector<std::uint8_t> bytes,
                                                   const Control& control = {});

  /// As on a Model.
  [[nodiscard]] Result<Surface> isosurface(const SurfaceOptions& options, const Control& control = {});
  [[nodiscard]] Result<Solid> intervalVolume(const IntervalOptions& options, const Control& control = {});

  /// All that the file holds, as an MI model. The model of a file that was cut short cannot be saved.
  [[nodiscard]] Result<Model> model(const Control& control = {});

  // These need an open file.
  [[nodiscard]] const ModelSubject& subject() const;
  /// Of the whole model, however much of it is decoded or is left.
  [[nodiscard]] const ModelCounts& counts() const;
  /// The lowest and the highest corner, in the world, of the volume that it was made from.
  [[nodiscard]] std::array<Double3, 2> bounds() const;
  /// Whether its end is missing, and with that, detail and perhaps topology.
  [[nodiscard]] bool cutShort() const;
  /// The whole chunks of diamonds, and how many of them are decoded.
  [[nodiscard]] int chunks() const;
  [[nodiscard]] int decodedChunks() const;
  /// All the memory that it holds: the file's bytes that are still to be decoded, and the model so far.
  [[nodiscard]] std::size_t bytes() const;

  /// Not stable. Throws Failure.
  [[nodiscard]] std::unique_ptr<Query<Surface>> query(const SurfaceOptions& options);

private:
  class State;
  explicit ModelFile(std::vector<std::uint8_t> bytes);
  std::unique_ptr<State> state_;
};

} // namespace isodiamond
