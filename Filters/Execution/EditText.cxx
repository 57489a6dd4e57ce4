#include "Filters/Execution/EditText.h"

#include "Core/Support/Status.h"

#include "vtkNew.h"
#include "vtkTransform.h"

#include <algorithm>
#include <locale>
#include <map>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

namespace vtkIsodiamond
{
namespace
{

using isodiamond::Double3;
using isodiamond::Edit;

/// In lower case. Punctuation only parts them, so that a tuple of Python's can stand for a point.
std::vector<std::string> WordsOf(std::string text)
{
  for (char& c : text)
  {
    const bool punctuation = std::string_view("=,()[]").find(c) != std::string_view::npos;
    c = punctuation ? ' ' : std::tolower(c, std::locale::classic());
  }
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;)
  {
    words.push_back(word);
  }
  return words;
}

/// If the whole word is a finite one.
std::optional<double> NumberOf(const std::string& word)
{
  std::istringstream stream(word);
  stream.imbue(std::locale::classic());
  double number = 0;
  return stream >> number && stream.eof() ? std::optional(number) : std::nullopt;
}

std::array<Double3, 3> AxesOf(Double3 degrees)
{
  const vtkNew<vtkTransform> turn;
  turn->RotateZ(degrees.z);
  turn->RotateX(degrees.x);
  turn->RotateY(degrees.y);
  std::array<Double3, 3> axes{};
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int row = 0; row < 3; ++row)
    {
      axes[axis][row] = turn->GetMatrix()->GetElement(row, axis);
    }
  }
  return axes;
}

class Parser
{
public:
  Parser(std::string text, std::size_t number)
      : Text(std::move(text)), Number(number), Words(WordsOf(this->Text))
  {
  }

  Edit Parse()
  {
    Edit edit;
    edit.operation = this->ReadOperation();
    const std::string shape = this->Words.size() > 1 ? this->Words[1] : "";
    if (shape == "sphere")
    {
      this->Form = "sphere center=(x, y, z) radius=r";
      this->ReadValues({"center", "radius"});
      edit.shape = isodiamond::Sphere{this->Triple("center"), this->Get("radius", 1)[0]};
    }
    else if (shape == "box")
    {
      this->Form = "box center=(x, y, z) size=(x, y, z), and to turn it rotation=(x, y, z)";
      this->ReadValues({"center", "size", "rotation"});
      this->Values.try_emplace("rotation", 3, 0.0);
      edit.shape =
          isodiamond::Cuboid{this->Triple("center"), this->Triple("size"), AxesOf(this->Triple("rotation"))};
    }
    else if (shape == "cylinder")
    {
      this->Form = "cylinder from=(x, y, z) to=(x, y, z) radius=r";
      this->ReadValues({"from", "to", "radius"});
      edit.shape = isodiamond::Cylinder{this->Triple("from"), this->Triple("to"), this->Get("radius", 1)[0]};
    }
    else
    {
      this->Refuse("its second word must be sphere, box or cylinder");
    }
    return edit;
  }

private:
  [[noreturn]] void Refuse(const std::string& cause) const
  {
    throw isodiamond::Failure(isodiamond::Status::InvalidOption,
                              "Edit " + std::to_string(this->Number) + ", '" + this->Text +
                                  "', cannot be read: " + cause +
                                  ". The form is: add, subtract or intersect, then " + this->Form + ".");
  }

  [[nodiscard]] Edit::Operation ReadOperation() const
  {
    if (this->Words.empty())
    {
      this->Refuse("it is blank, so fill it in or remove it");
    }
    const std::string& word = this->Words[0];
    if (word != "add" && word != "subtract" && word != "intersect")
    {
      this->Refuse("'" + word + "' is no operation");
    }
    return word == "add"        ? Edit::Operation::Union
           : word == "subtract" ? Edit::Operation::Subtraction
                                : Edit::Operation::Intersection;
  }

  void ReadValues(std::initializer_list<std::string_view> names)
  {
    std::vector<double>* current = nullptr;
    for (std::size_t i = 2; i < this->Words.size(); ++i)
    {
      const std::string& word = this->Words[i];
      if (std::ranges::find(names, word) != names.end())
      {
        if (this->Values.contains(word))
        {
          this->Refuse("it has '" + word + "' twice");
        }
        current = &this->Values[word];
      }
      else if (const std::optional<double> number = NumberOf(word); !number)
      {
        this->Refuse("'" + word + "' is neither a finite number nor a parameter of a " + this->Words[1]);
      }
      else if (!current)
      {
        this->Refuse("the number " + word + " has no name before it");
      }
      else
      {
        current->push_back(*number);
      }
    }
  }

  [[nodiscard]] std::vector<double> Get(const std::string& name, std::size_t count) const
  {
    const auto found = this->Values.find(name);
    if (found == this->Values.end())
    {
      this->Refuse("it lacks '" + name + "'");
    }
    if (found->second.size() != count)
    {
      this->Refuse("'" + name + "' takes " + (count == 1 ? "one number" : "three numbers") + ", not " +
                   std::to_string(found->second.size()));
    }
    return found->second;
  }

  [[nodiscard]] Double3 Triple(const std::string& name) const
  {
    const std::vector<double> numbers = this->Get(name, 3);
    return {numbers[0], numbers[1], numbers[2]};
  }

  std::string Text;
  std::size_t Number;
  std::vector<std::string> Words;
  /// What should follow the operation, for messages.
  std::string Form = "a shape such as sphere center=(0, 0, 0) radius=1";
  std::map<std::string, std::vector<double>> Values;
};

} // namespace

Edit ParseEdit(const std::string& text, std::size_t number)
{
  return Parser(text, number).Parse();
}

} // namespace vtkIsodiamond
