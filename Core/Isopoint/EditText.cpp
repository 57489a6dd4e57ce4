#include "Core/Isopoint/EditText.h"

#include "Core/Support/Status.h"

#include <algorithm>
#include <locale>
#include <map>
#include <numbers>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>
#include <vector>

namespace isodiamond
{
namespace
{

/// The words, in lower case. Punctuation only separates words, so that a Python tuple can stand for a point.
std::vector<std::string> wordsOf(std::string text)
{
  for (char& c : text)
  {
    const bool punctuation = std::string_view("=,()[]").find(c) != std::string_view::npos;
    c = punctuation ? ' ' : std::tolower(c, std::locale::classic());
  }
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word; stream >> word;)
    words.push_back(word);
  return words;
}

/// Nothing unless the whole word is a finite number.
std::optional<double> numberOf(const std::string& word)
{
  std::istringstream stream(word);
  stream.imbue(std::locale::classic());
  double number = 0;
  return stream >> number && stream.eof() ? std::optional(number) : std::nullopt;
}

/// The axes after turning about y, then x and then z, as ParaView's box does.
std::array<Double3, 3> axesOf(Double3 degrees)
{
  std::array<Double3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  for (const int pivot : {1, 0, 2})
  {
    const double angle = degrees[pivot] * std::numbers::pi / 180;
    for (Double3& axis : axes)
    {
      const double u = axis[(pivot + 1) % 3];
      const double v = axis[(pivot + 2) % 3];
      axis[(pivot + 1) % 3] = std::cos(angle) * u - std::sin(angle) * v;
      axis[(pivot + 2) % 3] = std::sin(angle) * u + std::cos(angle) * v;
    }
  }
  return axes;
}

class EditParser
{
public:
  EditParser(std::string text, std::size_t number)
      : text_(std::move(text)), number_(number), words_(wordsOf(text_))
  {
  }

  Edit parse()
  {
    Edit edit;
    edit.operation = readOperation();
    const std::string shape = words_.size() > 1 ? words_[1] : "";
    if (shape == "sphere")
    {
      form_ = "sphere center=(x, y, z) radius=r";
      readValues({"center", "radius"});
      edit.shape = Sphere{triple("center"), get("radius", 1)[0]};
    }
    else if (shape == "box")
    {
      form_ = "box center=(x, y, z) size=(x, y, z), and to turn it rotation=(x, y, z)";
      readValues({"center", "size", "rotation"});
      values_.try_emplace("rotation", 3, 0.0);
      edit.shape = Cuboid{triple("center"), triple("size"), axesOf(triple("rotation"))};
    }
    else if (shape == "cylinder")
    {
      form_ = "cylinder from=(x, y, z) to=(x, y, z) radius=r";
      readValues({"from", "to", "radius"});
      edit.shape = Cylinder{triple("from"), triple("to"), get("radius", 1)[0]};
    }
    else
      refuse("its second word must be sphere, box or cylinder");
    return edit;
  }

private:
  [[noreturn]] void refuse(const std::string& cause) const
  {
    throw Failure(Status::InvalidOption,
                  "Edit " + std::to_string(number_) + ", '" + text_ + "', cannot be read: " + cause +
                      ". The form is: add, subtract or intersect, then " + form_ + ".");
  }

  [[nodiscard]] Edit::Operation readOperation() const
  {
    if (words_.empty())
      refuse("it is blank, so fill it in or remove it");
    const std::string& word = words_[0];
    if (word != "add" && word != "subtract" && word != "intersect")
      refuse("'" + word + "' is no operation");
    return word == "add"        ? Edit::Operation::Union
           : word == "subtract" ? Edit::Operation::Subtraction
                                : Edit::Operation::Intersection;
  }

  void readValues(std::initializer_list<std::string_view> names)
  {
    std::vector<double>* current = nullptr;
    for (std::size_t i = 2; i < words_.size(); ++i)
    {
      const std::string& word = words_[i];
      if (std::ranges::find(names, word) != names.end())
      {
        if (values_.contains(word))
          refuse("it has '" + word + "' twice");
        current = &values_[word];
      }
      else if (const std::optional<double> number = numberOf(word); !number)
        refuse("'" + word + "' is neither a finite number nor a parameter of a " + words_[1]);
      else if (!current)
        refuse("the number " + word + " has no name before it");
      else
        current->push_back(*number);
    }
  }

  [[nodiscard]] std::vector<double> get(const std::string& name, std::size_t count) const
  {
    const auto found = values_.find(name);
    if (found == values_.end())
      refuse("it lacks '" + name + "'");
    if (found->second.size() != count)
      refuse("'" + name + "' takes " + (count == 1 ? "one number" : "three numbers") + ", not " +
             std::to_string(found->second.size()));
    return found->second;
  }

  [[nodiscard]] Double3 triple(const std::string& name) const
  {
    const std::vector<double> numbers = get(name, 3);
    return {numbers[0], numbers[1], numbers[2]};
  }

  std::string text_;
  std::size_t number_;
  std::vector<std::string> words_;
  /// What should follow the operation, for messages.
  std::string form_ = "a shape such as sphere center=(0, 0, 0) radius=1";
  std::map<std::string, std::vector<double>> values_;
};

} // namespace

Edit parseEdit(const std::string& text, std::size_t number)
{
  return EditParser(text, number).parse();
}

} // namespace isodiamond
