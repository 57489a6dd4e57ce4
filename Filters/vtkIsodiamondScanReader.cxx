#include "vtkIsodiamondScanReader.h"

#include "Filters/Execution/Run.h"
#include "Filters/Scans/ScanGeometry.h"
#include "Filters/Scans/ScanProgram.h"
#include "Filters/Support/Files.h"
#include "Filters/Support/Pipeline.h"
#include "Filters/Volumes/ReaderTraits.h"

#include "vtkInformation.h"
#include "vtkInformationVector.h"
#include "vtkObjectFactory.h"
#include "vtkPointData.h"
#include "vtkStreamingDemandDrivenPipeline.h"
#include "vtkStringArray.h"

#include <numeric>
#include <regex>

using namespace vtkIsodiamond;
using isodiamond::scan::Description;
using isodiamond::scan::Format;

namespace
{

constexpr std::string_view AutomaticSeries = "Automatic";

isodiamond::Frame FrameIn(int system, const Description& scan)
{
  isodiamond::Frame frame = scan.frame;
  const auto turn = [](isodiamond::Double3& vector) { vector = {-vector.x, -vector.y, vector.z}; };
  if (scan.anatomical && system == vtkIsodiamondScanReader::RAS)
  {
    turn(frame.origin);
    std::ranges::for_each(frame.axes, turn);
  }
  return frame;
}

} // namespace

struct vtkIsodiamondScanReader::vtkInternals
{
  [[nodiscard]] ScanChoice ChoiceOf(std::size_t file) const
  {
    return {this->Files.at(file), this->Series == AutomaticSeries ? "" : this->Series};
  }

  [[nodiscard]] bool FilesAreSteps() const
  {
    return this->Files.size() > 1 && this->Scan && this->Scan->format != Format::Dicom;
  }

  /// Reports a failure of the work on a file.
  void Attempt(vtkIsodiamondScanReader* reader, std::size_t file, const std::function<void()>& work) const
  {
    const std::optional<Failure> failure = failureOf(work);
    reader->SetErrorCode(failure ? ErrorCodeOf(failure->status()) : vtkErrorCode::NoError);
    if (failure && failure->status() != Status::Cancelled)
    {
      vtkErrorWithObjectMacro(reader, << MessageOf(*failure, "read", this->Files[file]));
    }
  }

  std::vector<std::string> Files;
  std::string Series{AutomaticSeries};
  /// Of the first file, unless that has failed.
  std::optional<Description> Scan;
  std::unique_ptr<ScanProgram> Program;
  /// The choices stay while a wrong one is made.
  vtkNew<vtkStringArray> SeriesNames;
};

vtkStandardNewMacro(vtkIsodiamondScanReader);

vtkIsodiamondScanReader::vtkIsodiamondScanReader() : Internals(std::make_unique<vtkInternals>())
{
  this->SetNumberOfInputPorts(0);
  this->Internals->SeriesNames->InsertNextValue(std::string(AutomaticSeries));
}

vtkIsodiamondScanReader::~vtkIsodiamondScanReader() = default;

void vtkIsodiamondScanReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << (this->GetFileName() ? this->GetFileName() : "(none)") << "\n";
  os << indent << "Series: " << this->GetSeries() << "\n";
  os << indent << "CoordinateSystem: " << this->CoordinateSystem << "\n";
}

void vtkIsodiamondScanReader::SetFileName(const char* name)
{
  const std::vector<std::string> files(name ? 1 : 0, name ? name : "");
  if (std::exchange(this->Internals->Files, files) != files)
  {
    this->Modified();
  }
}

const char* vtkIsodiamondScanReader::GetFileName()
{
  return this->Internals->Files.empty() ? nullptr : this->Internals->Files.front().c_str();
}

void vtkIsodiamondScanReader::AddFileName(const char* name)
{
  this->Internals->Files.emplace_back(name ? name : "");
  this->Modified();
}

void vtkIsodiamondScanReader::RemoveAllFileNames()
{
  this->SetFileName(nullptr);
}

void vtkIsodiamondScanReader::SetSeries(const char* series)
{
  const std::string chosen(series && *series != '\0' ? series : AutomaticSeries);
  if (std::exchange(this->Internals->Series, chosen) != chosen)
  {
    this->Modified();
  }
}

const char* vtkIsodiamondScanReader::GetSeries()
{
  return this->Internals->Series.c_str();
}

vtkStringArray* vtkIsodiamondScanReader::GetSeriesNames()
{
  return this->Internals->SeriesNames;
}

int vtkIsodiamondScanReader::CanReadFile(const char* name)
{
  // ParaView also asks about any path in which a scanner's pattern of names, such as I10, occurs.
  // A TIFF file may be a picture and no stack, so its ending says too little.
  static const std::regex known(R"(.*\.()" ISODIAMOND_SCAN_ENDINGS ")", std::regex::icase);
  const std::string path = name ? name : "";
  if (std::regex_match(PathOf(path).filename().string(), known))
  {
    return 1;
  }
  Description scan;
  failureOf([&] { scan = ScanProgram({path, ""}).Describe({}); });
  return scan.format == Format::Dicom || (scan.format == Format::Tiff && scan.size[2] > 1) ? 1 : 0;
}

int vtkIsodiamondScanReader::RequestDataObject(vtkInformation*, vtkInformationVector**,
                                               vtkInformationVector* outputVector)
{
  vtkInternals& own = *this->Internals;
  own.Scan.reset();
  own.Program.reset();
  if (!own.Files.empty())
  {
    own.Program = std::make_unique<ScanProgram>(own.ChoiceOf(0));
    own.Attempt(this, 0, [&] { own.Scan = own.Program->Describe({}); });
  }
  const Description scan = own.Scan.value_or(Description());
  if (own.Scan)
  {
    own.SeriesNames->SetNumberOfValues(1);
    std::ranges::for_each(scan.series,
                          [&](const std::string& name) { own.SeriesNames->InsertNextValue(name); });
  }
  for (const std::string& warning : scan.warnings)
  {
    vtkWarningMacro(<< "'" << own.Files[0] << "': " << warning);
  }
  const vtkSmartPointer<vtkDataSet> wanted = NewDataSetFor(scan.frame);
  std::vector<std::string> files = scan.files;
  files.insert(files.end(), own.Files.begin(), own.Files.end());
  AnnounceTraits(this, scan.streams && IsVolume(wanted), files);
  EnsureOutput(outputVector->GetInformationObject(0), wanted);
  return 1;
}

int vtkIsodiamondScanReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                                vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const vtkInternals& own = *this->Internals;
  const Description scan = own.Scan.value_or(Description());
  vtkInformation* information = outputVector->GetInformationObject(0);
  const auto last = [&](int axis) { return own.Scan ? static_cast<int>(scan.size[axis] - 1) : -1; };
  information->Set(Pipeline::WHOLE_EXTENT(), Extent{0, last(0), 0, last(1), 0, last(2)}.data(), 6);
  // Under MPI, a stack that is no volume to VTK stays on one rank, where the filters can take it as one.
  information->Remove(CAN_PRODUCE_SUB_EXTENT());
  if (scan.distributes && IsVolume(vtkDataObject::GetData(information)))
  {
    information->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  }
  AnnounceFrame(FrameIn(this->CoordinateSystem, scan), information);
  vtkDataObject::SetPointDataActiveScalarInfo(information, VTKTypeOf(scan.type),
                                              static_cast<int>(scan.components));

  std::vector<double> times = scan.times;
  if (own.FilesAreSteps())
  {
    times.resize(own.Files.size());
    std::iota(times.begin(), times.end(), 0);
  }
  AnnounceTimes(information, times);
  return 1;
}

int vtkIsodiamondScanReader::RequestData(vtkInformation*, vtkInformationVector**,
                                         vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const vtkInternals& own = *this->Internals;
  vtkInformation* information = outputVector->GetInformationObject(0);
  vtkDataSet* output = vtkDataSet::GetData(information);
  Extent extent{};
  Pipeline::GetUpdateExtent(information, extent.data());
  if (!own.Scan || std::ranges::min(SizeOf(extent)) <= 0)
  {
    return 1;
  }
  const std::size_t step = StepOf(information);
  const std::size_t file = own.FilesAreSteps() ? step : 0;
  const auto read = [&, &first = *own.Scan]
  {
    const Control control = ControlOf(this, 0);
    ScanProgram later(own.ChoiceOf(file));
    ScanProgram& program = file == 0 ? *own.Program : later;
    const Description scan = file == 0 ? first : later.Describe(control);
    if (scan.size != first.size ||
        NewDataSetFor(scan.frame)->GetDataObjectType() != output->GetDataObjectType())
    {
      throw Failure(Status::DamagedFile, "It has another size or kind of grid than the first time step.");
    }
    const auto samples = program.Read(scan, own.FilesAreSteps() ? 0 : step, extent, control);
    SetGeometry(FrameIn(this->CoordinateSystem, scan), extent, output);
    output->GetPointData()->SetScalars(samples);
  };
  own.Attempt(this, file, read);
  if (!output->GetPointData()->GetScalars())
  {
    output->Initialize();
  }
  if (const double* times = information->Get(Pipeline::TIME_STEPS()))
  {
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), times[step]);
  }
  return 1;
}
