#include "CommandLine/Input.h"

#include "CommandLine/StockFiles.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkDataSetReader.h>
#include <vtkInformation.h>
#include <vtkIsodiamondReader.h>
#include <vtkIsodiamondScanReader.h>
#include <vtkOBJReader.h>
#include <vtkPLYReader.h>
#include <vtkPolyData.h>
#include <vtkSTLReader.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkXMLImageDataReader.h>
#include <vtkXMLMultiBlockDataReader.h>
#include <vtkXMLPImageDataReader.h>
#include <vtkXMLPPolyDataReader.h>
#include <vtkXMLPRectilinearGridReader.h>
#include <vtkXMLPStructuredGridReader.h>
#include <vtkXMLPUnstructuredGridReader.h>
#include <vtkXMLPartitionedDataSetCollectionReader.h>
#include <vtkXMLPartitionedDataSetReader.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLRectilinearGridReader.h>
#include <vtkXMLStructuredGridReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <csignal>
#include <map>
#include <unistd.h>

namespace isodiamond::command
{
namespace
{

template <class Reader>
vtkSmartPointer<vtkAlgorithm> readerOf(const char* name)
{
  const auto reader = vtkSmartPointer<Reader>::New();
  reader->SetFileName(name);
  if constexpr (std::is_base_of_v<vtkDataReader, Reader>)
  {
    reader->ReadAllScalarsOn();
    reader->ReadAllVectorsOn();
    reader->ReadAllFieldsOn();
  }
  return reader;
}

/// Null unless the ending is that of one of VTK's readers.
vtkSmartPointer<vtkAlgorithm> stockReaderOf(const std::string& name)
{
  static const std::map<std::string, vtkSmartPointer<vtkAlgorithm> (*)(const char*)> readers{
      {".obj", readerOf<vtkOBJReader>},
      {".ply", readerOf<vtkPLYReader>},
      {".pvti", readerOf<vtkXMLPImageDataReader>},
      {".pvtp", readerOf<vtkXMLPPolyDataReader>},
      {".pvtr", readerOf<vtkXMLPRectilinearGridReader>},
      {".pvts", readerOf<vtkXMLPStructuredGridReader>},
      {".pvtu", readerOf<vtkXMLPUnstructuredGridReader>},
      {".stl", readerOf<vtkSTLReader>},
      {".vti", readerOf<vtkXMLImageDataReader>},
      {".vtk", readerOf<vtkDataSetReader>},
      {".vtm", readerOf<vtkXMLMultiBlockDataReader>},
      {".vtp", readerOf<vtkXMLPolyDataReader>},
      {".vtpc", readerOf<vtkXMLPartitionedDataSetCollectionReader>},
      {".vtpd", readerOf<vtkXMLPartitionedDataSetReader>},
      {".vtr", readerOf<vtkXMLRectilinearGridReader>},
      {".vts", readerOf<vtkXMLStructuredGridReader>},
      {".vtu", readerOf<vtkXMLUnstructuredGridReader>}};
  const auto found = readers.find(endingOf(name));
  return found == readers.end() ? nullptr : found->second(name.c_str());
}

/// While it lives, a crash ends the command as a failure.
class CrashNotice
{
public:
  CrashNotice() { handleWith(&report); }
  CrashNotice(const CrashNotice&) = delete;
  void operator=(const CrashNotice&) = delete;
  ~CrashNotice() { handleWith(SIG_DFL); }

private:
  static void handleWith(void (*handler)(int))
  {
    for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT})
      static_cast<void>(std::signal(number, handler));
  }

  static void report(int)
  {
    constexpr std::string_view text =
        "isodiamond: The input is damaged or cut short: VTK's reader crashed on it.\n";
    [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
    _exit(Failed);
  }
};

std::optional<double> chosenTime(vtkAlgorithm* reader, int step)
{
  vtkInformation* information = reader->GetOutputInformation(0);
  vtkInformationDoubleVectorKey* key = vtkStreamingDemandDrivenPipeline::TIME_STEPS();
  const int steps = information->Length(key);
  if (step >= std::max(steps, 1))
    throw Stop(WrongUsage, "There is no time step " + std::to_string(step) + ". The last is " +
                               std::to_string(std::max(steps - 1, 0)) + ".");
  return steps > 0 ? std::optional(information->Get(key, step)) : std::nullopt;
}

} // namespace

Input::Input(const Arguments& arguments, Console& console) : reader(stockReaderOf(arguments.input))
{
  const bool model = endingOf(arguments.input) == ".isod";
  if (reader)
  {
    // VTK's readers only warn of a file that is cut short.
    console.strictContext = "Cannot read '" + arguments.input + "'. ";
    checkStockFile(arguments.input, console.strictContext);
  }
  else
    reader =
        (model ? readerOf<vtkIsodiamondReader> : readerOf<vtkIsodiamondScanReader>)(arguments.input.c_str());
  if (auto* scan = vtkIsodiamondScanReader::SafeDownCast(reader))
  {
    scan->SetSeries(arguments.series.c_str());
    scan->SetCoordinateSystem(arguments.ras ? vtkIsodiamondScanReader::RAS : vtkIsodiamondScanReader::LPS);
  }
  else if (!arguments.series.empty() || arguments.ras)
    throw Stop(WrongUsage,
               "--series and --coordinates are for scans, and '" + arguments.input + "' is none.");

  const CrashNotice notice;
  console.run("Reading", reader, [&] { reader->UpdateInformation(); });
  vtkInformation* scalars = vtkDataObject::GetActiveFieldInformation(reader->GetOutputInformation(0),
                                                                     vtkDataObject::FIELD_ASSOCIATION_POINTS,
                                                                     vtkDataSetAttributes::SCALARS);
  const int channels = scalars && vtkIsodiamondScanReader::SafeDownCast(reader)
                           ? scalars->Get(vtkDataObject::FIELD_NUMBER_OF_COMPONENTS())
                           : 1;
  component = arguments.component.value_or(channels > 1 ? 0 : -1);
  if (channels > 1 && !arguments.component)
    console.warnings.push_back("Of " + std::to_string(channels) +
                               " channels, the first is contoured. --component chooses another.");
  time = chosenTime(reader, arguments.timeStep);
  inSlabs = arguments.memory > 0 &&
            reader->GetOutputInformation(0)->Has(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT()) != 0;
  if (!inSlabs && !model)
  {
    console.run("Reading", reader, [&] { update(reader); });
    vtkDataObject* data = reader->GetOutputDataObject(0);
    if (!data || data->GetNumberOfElements(vtkDataObject::POINT) == 0)
      throw Stop(Failed, "Cannot read '" + arguments.input + "'. The reader found no points in it.");
    if (reader->IsA("vtkSTLReader") != 0 || reader->IsA("vtkPLYReader") != 0)
      refuseRounded(arguments.input, vtkPolyData::SafeDownCast(data), console.strictContext);
  }
  console.strictContext.clear();
}

bool Input::isSurface() const
{
  vtkDataObject* data = reader->GetOutputDataObject(0);
  const std::size_t surfaces = vtkCompositeDataSet::GetDataSets<vtkPolyData>(data).size();
  return surfaces > 0 && surfaces == vtkCompositeDataSet::GetDataSets(data).size();
}

void Input::update(vtkAlgorithm* algorithm) const
{
  if (time)
    algorithm->UpdateTimeStep(*time);
  else
    algorithm->Update();
}

} // namespace isodiamond::command
