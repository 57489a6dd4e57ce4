// One DICOM file, through GDCM, which is ITK's library for them.
#pragma once

#include "Readers/Scan.h"

namespace isodiamond::scan
{

/// One slice of a file.
struct DicomFrame
{
  /// Of its first pixel.
  std::optional<Double3> position;
  /// From one pixel to the next along a row, and down a column.
  std::array<Double3, 2> steps{{{1, 0, 0}, {0, 1, 0}}};
  double slope = 1;
  double intercept = 0;
};

struct DicomFile
{
  /// Nothing for a file that is no DICOM image, such as an index or a report. One that is damaged is refused.
  static std::optional<DicomFile> of(const Path& path);

  /// The stored values of all frames, and their type.
  [[nodiscard]] std::pair<std::vector<char>, SampleType> pixels() const;

  Path path;
  std::string seriesId;
  std::string instanceId;
  /// The series' number and its description.
  std::array<std::string, 2> title;
  /// Rises with time among the files of one place.
  std::array<double, 4> order{};
  /// The columns, the rows and the components.
  std::array<std::int64_t, 3> size{};
  int bitsAllocated = 0;
  /// Of the values that the stored bits can hold.
  ValueRange range;
  /// For frames without positions.
  double spacing = 1;
  std::vector<DicomFrame> frames;
  /// Why it cannot be read rightly, or empty. That matters only if its series is chosen.
  std::string obstacle;
};

/// Whether a file is empty, or is the usual start of a DICOM file without its mark.
bool endsInPreamble(const Path& path);

} // namespace isodiamond::scan
