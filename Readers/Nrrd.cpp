#include "Readers/ItkScan.h"
#include "Readers/Payload.h"

#include <NrrdIO.h>
#include <itkNrrdImageIO.h>

namespace isodiamond::scan
{
namespace
{

/// ITK turns LAS wrongly, and leaves out the spaces with time, the units, and the axes' minima and maxima.
void setNrrdFrame(const Nrrd& header, Scan& scan)
{
  const auto isSpace = [&](int still, int timed) { return header.space == still || header.space == timed; };
  const bool right = isSpace(nrrdSpaceRightAnteriorSuperior, nrrdSpaceRightAnteriorSuperiorTime);
  const bool anterior = right || isSpace(nrrdSpaceLeftAnteriorSuperior, nrrdSpaceLeftAnteriorSuperiorTime);
  scan.anatomical = anterior || isSpace(nrrdSpaceLeftPosteriorSuperior, nrrdSpaceLeftPosteriorSuperiorTime);
  const double unit =
      scan.anatomical && header.spaceUnits[0] != nullptr ? millimetresIn(header.spaceUnits[0]) : 0;
  const auto inLps = [&](std::span<const double> vector)
  {
    return Double3{right ? -vector[0] : vector[0], anterior ? -vector[1] : vector[1], vector[2]} *
           (unit > 0 ? unit : 1);
  };
  if (header.spaceDim >= 3 && std::isfinite(header.spaceOrigin[0]))
    scan.frame.origin = inLps(header.spaceOrigin);
  std::array<unsigned, NRRD_DIM_MAX> domain{};
  const unsigned count = nrrdDomainAxesGet(&header, domain.data());
  for (int i = 0; std::cmp_less(i, std::min(count, 3U)); ++i)
  {
    const NrrdAxisInfo& axis = header.axis[domain[i]];
    const auto isSpaced = [](const NrrdAxisInfo& one)
    { return std::isfinite(one.spacing) || std::isfinite(one.spaceDirection[0]); };
    if (count > 3 && (axis.kind == nrrdKindTime || (!isSpaced(axis) && isSpaced(header.axis[domain[3]]))))
      refuse("Its axis of time or of components comes before those of space. Give that axis the kind 'list' "
             "or 'vector'.");
    if (header.spaceDim >= 3 && std::isfinite(axis.spaceDirection[0]))
      scan.frame.axes[i] = inLps(axis.spaceDirection);
    else if (const bool nodes = axis.center == nrrdCenterNode;
             !isSpaced(axis) && std::isfinite(axis.max - axis.min) && axis.size > 1)
    {
      scan.frame.axes[i][i] = (axis.max - axis.min) / static_cast<double>(axis.size - std::size_t{nodes});
      scan.frame.origin[i] = axis.min + (nodes ? 0 : scan.frame.axes[i][i] / 2);
    }
  }
}

} // namespace

Scan openNrrd(const Path& path)
{
  const auto reader = itk::NrrdImageIO::New();
  Scan scan = scanOf(reader, path, "ImageScalars");

  // The library below ITK tells where the samples start.
  const std::unique_ptr<Nrrd, Nrrd* (*)(Nrrd*)> header(nrrdNew(), nrrdNuke);
  const std::unique_ptr<NrrdIoState, NrrdIoState* (*)(NrrdIoState*)> state(nrrdIoStateNew(), nrrdIoStateNix);
  state->skipData = state->keepNrrdDataFileOpen = 1;
  if (nrrdLoad(header.get(), path.c_str(), state.get()) != 0)
    refuse("Its header is damaged.");
  setNrrdFrame(*header, scan);
  std::array<unsigned, NRRD_DIM_MAX> ofComponents{};
  const bool interleaved = nrrdRangeAxesGet(header.get(), ofComponents.data()) == 0 ||
                           (ofComponents[0] == 0 && std::cmp_equal(header->axis[0].size, scan.components));
  // As ParaView's own reader names it.
  if (state->encoding == nrrdEncodingRaw)
    scan.arrayName = "ImageFile";
  if (state->encoding == nrrdEncodingAscii && state->dataFile != nullptr &&
      std::fseek(state->dataFile, -1, SEEK_END) == 0 && std::isspace(std::fgetc(state->dataFile)) == 0)
    scan.warnings.emplace_back("Its last line has no end, so its last number may be cut short.");
  const bool deflated = state->encoding == nrrdEncodingGzip;
  if (state->dataFile != nullptr && interleaved &&
      (state->encoding == nrrdEncodingRaw || (deflated && state->byteSkip >= 0)))
    readFrom({std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(fileno(state->dataFile))),
              std::ftell(state->dataFile), deflated, deflated ? state->byteSkip : 0,
              state->endian == airEndianBig},
             scan);
  return scan;
}

} // namespace isodiamond::scan
