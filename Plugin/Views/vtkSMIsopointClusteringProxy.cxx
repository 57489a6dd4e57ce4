#include "vtkSMIsopointClusteringProxy.h"

#include "Core/Support/Vector.h"

#include "vtkBoundingBox.h"
#include "vtkCommand.h"
#include "vtkNew.h"
#include "vtkObjectFactory.h"
#include "vtkPVDataInformation.h"
#include "vtkSMProperty.h"
#include "vtkSMUncheckedPropertyHelper.h"
#include "vtkTransform.h"

#include <array>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

using isodiamond::Double3;

namespace
{

/// The first choice of EditShape and of EditOperation.
constexpr std::string_view None = "none";

/// The choice as the panel shows it, whether applied or not.
std::string ChoiceOf(vtkSMProxy* proxy, const char* name, std::initializer_list<std::string_view> choices)
{
  const int number = vtkSMUncheckedPropertyHelper(proxy, name).GetAsInt();
  return std::string(number > 0 && number <= std::ssize(choices) ? choices.begin()[number - 1] : None);
}

std::string ShapeOf(vtkSMProxy* proxy)
{
  return ChoiceOf(proxy, "EditShape", {"sphere", "box", "cylinder"});
}

double NumberOf(vtkSMProxy* proxy, const char* name, unsigned int index = 0)
{
  return vtkSMUncheckedPropertyHelper(proxy, name).GetAsDouble(index);
}

Double3 TripleOf(vtkSMProxy* proxy, const char* name)
{
  return {NumberOf(proxy, name, 0), NumberOf(proxy, name, 1), NumberOf(proxy, name, 2)};
}

/// Rounds to a millionth of the shape's size, which is short to read and still right far from the origin.
std::string TextOf(double number, double size)
{
  const double step = std::pow(10.0, std::floor(std::log10(size)) - 6);
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(15);
  // Adding zero drops the sign of a negative zero.
  text << (std::isnormal(step) ? std::round(number / step) * step : number) + 0.0;
  return text.str();
}

std::string TextOf(Double3 triple, double size)
{
  return "(" + TextOf(triple.x, size) + ", " + TextOf(triple.y, size) + ", " + TextOf(triple.z, size) + ")";
}

std::string DescribeSphere(vtkSMProxy* proxy)
{
  const double radius = NumberOf(proxy, "PlacedSphereRadius");
  return "center=" + TextOf(TripleOf(proxy, "PlacedSphereCenter"), radius) +
         " radius=" + TextOf(radius, radius);
}

/// The widget scales, turns and moves the unit cube or the reference bounds.
std::string DescribeBox(vtkSMProxy* proxy)
{
  const bool relative = vtkSMUncheckedPropertyHelper(proxy, "PlacedBoxUsesReference").GetAsInt() != 0;
  const Double3 scale = TripleOf(proxy, "ShapeLength");
  const Double3 degrees = TripleOf(proxy, "ShapeRotation");
  std::array<double, 3> middle{};
  Double3 size{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const double low = relative ? NumberOf(proxy, "PlacedBoxReference", 2 * axis) : 0;
    const double high = relative ? NumberOf(proxy, "PlacedBoxReference", 2 * axis + 1) : 1;
    middle[axis] = scale[axis] * (low + high) / 2;
    size[axis] = std::abs(scale[axis] * (high - low));
  }
  const vtkNew<vtkTransform> turn;
  turn->RotateZ(degrees.z);
  turn->RotateX(degrees.x);
  turn->RotateY(degrees.y);
  turn->TransformPoint(middle.data(), middle.data());
  const Double3 centre = TripleOf(proxy, "ShapePosition") + Double3{middle[0], middle[1], middle[2]};
  const double least = std::min({size.x, size.y, size.z});
  return "center=" + TextOf(centre, least) + " size=" + TextOf(size, least) +
         (degrees == Double3{} ? "" : " rotation=" + TextOf(degrees, 1));
}

std::string DescribeCylinder(vtkSMProxy* proxy)
{
  const Double3 centre = TripleOf(proxy, "PlacedCylinderCenter");
  const Double3 axis = TripleOf(proxy, "PlacedCylinderAxis");
  const double radius = NumberOf(proxy, "PlacedCylinderRadius");
  const double given = NumberOf(proxy, "EditLength");
  double reach = given / 2;
  if (given <= 0)
  {
    const vtkBoundingBox box(vtkSMUncheckedPropertyHelper(proxy, "PlacedBounds").GetDoubleArray().data());
    std::array<double, 3> middle{};
    box.GetCenter(middle.data());
    reach = length(centre - Double3{middle[0], middle[1], middle[2]}) + box.GetDiagonalLength();
  }
  const Double3 half = length(axis) > 0 ? axis * (reach / length(axis)) : axis;
  return "from=" + TextOf(centre - half, radius) + " to=" + TextOf(centre + half, radius) +
         " radius=" + TextOf(radius, radius);
}

/// Null without an input.
vtkPVDataInformation* InputOf(vtkSMProxy* proxy)
{
  vtkSMPropertyHelper input(proxy, "Input");
  auto* source =
      vtkSMSourceProxy::SafeDownCast(input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr);
  return source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

} // namespace

vtkStandardNewMacro(vtkSMIsopointClusteringProxy);

vtkSMIsopointClusteringProxy::vtkSMIsopointClusteringProxy() = default;

vtkSMIsopointClusteringProxy::~vtkSMIsopointClusteringProxy() = default;

void vtkSMIsopointClusteringProxy::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

int vtkSMIsopointClusteringProxy::ReadXMLAttributes(vtkSMSessionProxyManager* manager,
                                                    vtkPVXMLElement* element)
{
  const int result = this->Superclass::ReadXMLAttributes(manager, element);
  if (vtkSMProperty* shape = this->GetProperty("EditShape"))
  {
    shape->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, this,
                       &vtkSMIsopointClusteringProxy::PlaceShapes);
  }
  return result;
}

void vtkSMIsopointClusteringProxy::UpdatePipelineInformation()
{
  if (!std::exchange(this->InformationUpdated, true) && this->GetProperty("Isosurfaces")->IsValueDefault())
  {
    if (vtkPVDataInformation* input = InputOf(this); input && input->GetNumberOfPoints() == 0)
    {
      vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(this, "Input").GetAsProxy())->UpdatePipeline();
    }
  }
  this->Superclass::UpdatePipelineInformation();
}

void vtkSMIsopointClusteringProxy::UpdateVTKObjects()
{
  if (vtkSMPropertyHelper(this, "EditOperation").GetAsInt() != 0 && ShapeOf(this) != None)
  {
    this->PlaceShapes();
    const std::string shape = ShapeOf(this);
    const std::string entry = ChoiceOf(this, "EditOperation", {"add", "subtract", "intersect"}) + " " +
                              shape + " " +
                              (shape == "sphere" ? DescribeSphere(this)
                               : shape == "box"  ? DescribeBox(this)
                                                 : DescribeCylinder(this));
    vtkSMPropertyHelper(this, "EditOperation").Set(0);
    vtkSMPropertyHelper edits(this, "Edits");
    edits.Set(edits.GetNumberOfElements(), entry.c_str());
  }
  this->Superclass::UpdateVTKObjects();
}

void vtkSMIsopointClusteringProxy::PlaceShapes()
{
  vtkPVDataInformation* input = ShapeOf(this) == None ? nullptr : InputOf(this);
  if (!input || input->GetNumberOfPoints() == 0)
  {
    return;
  }
  vtkSMPropertyHelper(this, "PlacedBounds").Set(input->GetBounds(), 6);
  if (std::exchange(this->ShapesPlaced, true))
  {
    return;
  }
  const vtkBoundingBox box(input->GetBounds());
  std::array<double, 3> centre{};
  box.GetCenter(centre.data());
  const double radius = box.GetMaxLength() / 8;
  const std::array corner{centre[0] - radius, centre[1] - radius, centre[2] - radius};
  const std::array sides{2 * radius, 2 * radius, 2 * radius};
  vtkSMPropertyHelper(this, "PlacedSphereCenter").Set(centre.data(), 3);
  vtkSMPropertyHelper(this, "PlacedSphereRadius").Set(radius);
  vtkSMPropertyHelper(this, "ShapePosition").Set(corner.data(), 3);
  vtkSMPropertyHelper(this, "ShapeLength").Set(sides.data(), 3);
  vtkSMPropertyHelper(this, "PlacedCylinderCenter").Set(centre.data(), 3);
  vtkSMPropertyHelper(this, "PlacedCylinderRadius").Set(radius);
}
