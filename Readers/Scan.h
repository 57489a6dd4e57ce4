// A volume in a file or a folder, and the formats that give one. Every function throws std::exception, with a
// sentence that names the cause.
#pragma once

#include "Readers/Description.h"

#include <filesystem>
#include <functional>
#include <sstream>

namespace isodiamond::scan
{

using Path = std::filesystem::path;

struct Scan : Description
{
  /// Fills the layers from `begin` to before `end` of one time step. Unless the scan streams, those are all.
  std::function<void(std::int64_t step, std::int64_t begin, std::int64_t end, std::byte* samples)> read;
};

/// By the path's ending, in any letter case. `series` chooses among several volumes, and may be empty.
Scan open(const Path& path, const std::string& series);

Scan openCube(const Path& path);
Scan openMetaImage(const Path& path);
Scan openMrc(const Path& path);
Scan openNetCdf(const Path& path, const std::string& variable);
Scan openNifti(const Path& path);
Scan openNrrd(const Path& path);
/// One PNG, JPEG or BMP picture.
Scan openPicture(const Path& path);
Scan openTiff(const Path& path);
/// Nothing if the file is no DICOM file, or the folder has no DICOM images.
std::optional<Scan> openDicom(const Path& path, const std::string& series);
/// A folder of numbered pictures.
Scan openSlices(const Path& folder, const std::string& series);

/// Throws, with a sentence that is the parts one after another.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts)
{
  std::ostringstream text;
  (text << ... << parts); // NOLINT(*-array-to-pointer-decay)
  throw std::runtime_error(text.str());
}

/// Refuses sizes that are not positive, or that no file could hold, and gives the steps times that far apart.
void setSizes(Scan& scan, const std::array<std::int64_t, 3>& size, std::int64_t steps = 1,
              double interval = 1);

/// Makes a scan give each of its values times a slope, plus an intercept.
void rescale(Scan& scan, double slope, double intercept);

/// Makes each time step of a scan from so many of the volumes that it reads, as its components.
/// `volumeOf(step, channel)` is the number that the present reader takes for a step.
void interleave(Scan& scan, std::int64_t channels,
                std::function<std::int64_t(std::int64_t, std::int64_t)> volumeOf);

/// The index of the series with this label, or with a label that starts with it and a colon. Without a choice
/// it is the first, and the description warns of the others. It gets the labels too.
std::size_t chooseSeries(const std::vector<std::string>& labels, const std::string& choice,
                         Description& description);

/// Of a unit of length, by any of its usual names, or else 0.
double millimetresIn(const std::string& unit);

/// The ending in small letters, with its dot. That of "a.nii.gz" is ".nii.gz".
std::string endingOf(const Path& path);

/// The regular files in a folder that are not hidden, by name.
std::vector<Path> filesIn(const Path& folder);

/// Gives the process the time and the memory to handle so many more bytes.
void allowFor(double bytes);

} // namespace isodiamond::scan
