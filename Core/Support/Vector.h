// A 3D vector. Unlike Eigen's, it works in constant expressions and adds no dependency to public headers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace isodiamond
{

template <class T>
struct Vector
{
  T x, y, z;

  constexpr T& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  constexpr const T& operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

  template <class U>
  [[nodiscard]] constexpr Vector<U> as() const
  {
    return {static_cast<U>(x), static_cast<U>(y), static_cast<U>(z)};
  }

  friend constexpr bool operator==(const Vector&, const Vector&) = default;
  friend constexpr Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr Vector operator-(Vector a) { return {-a.x, -a.y, -a.z}; }
  friend constexpr Vector operator*(Vector a, T s) { return {a.x * s, a.y * s, a.z * s}; }
  friend constexpr Vector operator/(Vector a, T s) { return {a.x / s, a.y / s, a.z / s}; }
  friend constexpr Vector operator<<(Vector a, int n) { return {a.x << n, a.y << n, a.z << n}; }
  friend constexpr Vector operator>>(Vector a, int n) { return {a.x >> n, a.y >> n, a.z >> n}; }
  friend constexpr T dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
  friend constexpr Vector cross(Vector a, Vector b)
  {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  friend constexpr Vector lowest(Vector a, Vector b)
  {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
  }
  friend constexpr Vector highest(Vector a, Vector b)
  {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
  }
  friend T length(Vector a) { return std::sqrt(dot(a, a)); }
};

using Int3 = Vector<std::int32_t>;
using Float3 = Vector<float>;
using Double3 = Vector<double>;

inline bool isFinite(Double3 v)
{
  return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

} // namespace isodiamond
