// Core's buffers as VTK arrays, without a copy.
#pragma once

#include "Core/Support/Buffer.h"

#include "vtkDoubleArray.h"
#include "vtkFloatArray.h"
#include "vtkSmartPointer.h"
#include "vtkTypeInt32Array.h"
#include "vtkTypeInt64Array.h"
#include "vtkUnsignedCharArray.h"

#include <cstdint>
#include <type_traits>
#include <variant>

namespace vtkIsodiamond
{

/// The array takes over the memory, and the buffer is left empty.
template <class T>
auto Adopt(isodiamond::Buffer<T>& buffer, int components, const char* name)
{
  using Real = std::conditional_t<std::is_same_v<T, float>, vtkFloatArray, vtkDoubleArray>;
  using Integer =
      std::conditional_t<std::is_same_v<T, std::uint8_t>, vtkUnsignedCharArray,
                         std::conditional_t<sizeof(T) == 4, vtkTypeInt32Array, vtkTypeInt64Array>>;
  auto array = vtkSmartPointer<std::conditional_t<std::is_integral_v<T>, Integer, Real>>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  if (const auto size = static_cast<vtkIdType>(buffer.size()); size > 0)
  {
    array->SetVoidArray(buffer.release(), size, 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  }
  return array;
}

template <class... Buffers>
vtkSmartPointer<vtkDataArray> Adopt(std::variant<Buffers...> values, int components, const char* name)
{
  return std::visit(
      [&](auto& buffer) -> vtkSmartPointer<vtkDataArray> { return Adopt(buffer, components, name); }, values);
}

} // namespace vtkIsodiamond
