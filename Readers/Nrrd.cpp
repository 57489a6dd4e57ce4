#include "Readers/ItkScan.h"
#include "Readers/Payload.h"

#include <NrrdIO.h>
#include <itkNrrdImageIO.h>

namespace isodiamond::scan
{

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
  // ITK has turned each of these into LPS.
  scan.anatomical = header->space == nrrdSpaceRightAnteriorSuperior ||
                    header->space == nrrdSpaceLeftAnteriorSuperior ||
                    header->space == nrrdSpaceLeftPosteriorSuperior;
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
