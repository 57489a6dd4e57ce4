#include "CommandLine/Console.h"

#include <vtkCommand.h>
#include <vtkLogger.h>
#include <vtkObjectFactory.h>
#include <vtksys/SystemTools.hxx>

#include <iostream>
#include <regex>
#include <unistd.h>
#include <utility>

namespace isodiamond::command
{

vtkStandardNewMacro(Console);

void Console::install()
{
  vtkLogger::SetStderrVerbosity(vtkLogger::VERBOSITY_OFF);
  vtkOutputWindow::SetInstance(this);
}

void Console::run(const std::string& title, vtkAlgorithm* algorithm, const std::function<void()>& work)
{
  title_ = title;
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const unsigned long observer =
      terminal ? algorithm->AddObserver(vtkCommand::ProgressEvent, this, &Console::showProgress) : 0;
  work();
  if (terminal)
  {
    algorithm->RemoveObserver(observer);
    std::cerr << "\r\033[K" << std::flush;
  }
  if (!error_.empty())
    throw Stop(Failed, strictContext + std::exchange(error_, ""));
}

void Console::showProgress(vtkObject*, unsigned long, void* progress)
{
  std::cerr << "\r\033[K" << title_ << ": " << static_cast<int>(100 * *static_cast<double*>(progress)) << "%"
            << std::flush;
}

void Console::DisplayText(const char* text)
{
  // VTK starts with a place in its source, and with the object's class and address.
  static const std::regex start(R"(^[\w ]+: In [^\n]*\n(\w+ \([^)]*\)[^:\n]*: )?)");
  std::string sentence = std::regex_replace(text, start, "");
  sentence.erase(sentence.find_last_not_of(" \n") + 1);
  if (GetCurrentMessageType() != MESSAGE_TYPE_ERROR && strictContext.empty())
  {
    if (std::ranges::find(warnings, sentence) == warnings.end())
      warnings.push_back(sentence);
  }
  else if (error_.empty())
    error_ = sentence;
}

std::string endingOf(const std::string& name)
{
  return vtksys::SystemTools::LowerCase(vtksys::SystemTools::GetFilenameLastExtension(name));
}

} // namespace isodiamond::command
