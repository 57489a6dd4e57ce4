// The command's failures, and VTK's messages and progress.
#pragma once

#include "CommandLine/Arguments.h"

#include <vtkAlgorithm.h>
#include <vtkOutputWindow.h>

#include <functional>
#include <stdexcept>

namespace isodiamond::command
{

struct Stop : std::runtime_error
{
  Stop(ExitCode exitCode, const std::string& sentence) : std::runtime_error(sentence), code(exitCode) {}

  ExitCode code;
};

/// Takes the place of VTK's output window.
class Console : public vtkOutputWindow
{
public:
  static Console* New();
  vtkTypeMacro(Console, vtkOutputWindow);

  void install();

  /// Does some work of an algorithm, with its progress on a terminal. Throws Stop with its first error.
  void run(const std::string& title, vtkAlgorithm* algorithm, const std::function<void()>& work);

  void DisplayText(const char* text) override;

  std::vector<std::string> warnings;
  /// What an error's text follows. Unless it is empty, a warning is an error too.
  std::string strictContext;

private:
  void showProgress(vtkObject* algorithm, unsigned long event, void* progress);

  std::string title_;
  std::string error_;
};

/// The ending in small letters, with its dot.
std::string endingOf(const std::string& name);

} // namespace isodiamond::command
