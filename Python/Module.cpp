// The module isodiamond._core: Core's contour, labels and decimator on buffers. _arrays.py has checked their
// shapes.
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "Core/Decimation/Decimate.h"
#include "Core/Labels/LabelSurfaces.h"
#include "Core/Mesh/EqualPoints.h"
#include "Core/Query/Hierarchy.h"
#include "Core/Support/Calls.h"
#include "Core/Support/Job.h"

#include <Isodiamond/Version.h>

#include <bit>
#include <chrono>

namespace isodiamond
{
namespace
{

struct HeldBuffer
{
  HeldBuffer() = default;
  HeldBuffer(const HeldBuffer&) = delete;
  void operator=(const HeldBuffer&) = delete;
  ~HeldBuffer() { PyBuffer_Release(&view); }

  template <class T>
  [[nodiscard]] std::span<const T> as() const
  {
    return {static_cast<const T*>(view.buf), view.len / sizeof(T)};
  }

  Py_buffer view{};
};

/// Lets other Python threads run while it lives.
class Unlocked
{
public:
  Unlocked() = default;
  Unlocked(const Unlocked&) = delete;
  void operator=(const Unlocked&) = delete;
  ~Unlocked() { PyEval_RestoreThread(state_); }

  /// It cancels the work once a signal's handler has raised an exception, as that of Ctrl-C does.
  Control control(int threads)
  {
    return {threads, [this](double) { return goesOn(); }};
  }

private:
  bool goesOn()
  {
    // To take the lock from a busy thread costs 5 ms.
    constexpr std::chrono::milliseconds interval(100);
    if (const auto now = std::chrono::steady_clock::now(); !raised_ && now - checked_ > interval)
    {
      checked_ = now;
      PyEval_RestoreThread(state_);
      raised_ = PyErr_CheckSignals() != 0;
      state_ = PyEval_SaveThread();
    }
    return !raised_;
  }

  PyThreadState* state_ = PyEval_SaveThread();
  std::chrono::steady_clock::time_point checked_ = std::chrono::steady_clock::now();
  bool raised_ = false;
};

template <class T>
PyObject* byteArrayOf(std::span<const T> values)
{
  return PyByteArray_FromStringAndSize(reinterpret_cast<const char*>(values.data()),
                                       static_cast<Py_ssize_t>(values.size_bytes()));
}

/// The points, their type and the triangles.
PyObject* objectOf(const Surface& surface)
{
  const MeshView mesh = viewOf(surface);
  return Py_BuildValue("NsN", std::visit([](auto points) { return byteArrayOf(points); }, mesh.points),
                       mesh.points.index() == 0 ? "float32" : "float64", byteArrayOf(mesh.triangles));
}

/// The mesh of all the labels, each label's value, points and triangles, and the stray voxels.
PyObject* objectOf(const LabelSurfaces& surfaces)
{
  std::vector<std::array<std::int64_t, 3>> table(surfaces.labels.size());
  for (std::size_t i = 0; i < table.size(); ++i)
    table[i] = {surfaces.labels[i].value, surfaces.surface.parts[i].points,
                surfaces.surface.parts[i].triangles};
  return Py_BuildValue("NNl", objectOf(surfaces.surface), byteArrayOf(std::span(std::as_const(table))),
                       surfaces.strayVoxels);
}

/// Calls `work(control)` without the lock. Returns the object of its result, or raises.
template <class Work>
PyObject* meshFrom(int threads, const Work& work)
{
  PyObject* kind = PyExc_RuntimeError;
  std::string message;
  try
  {
    const auto result = [&] { return work(Unlocked().control(threads)); }();
    return PyErr_Occurred() ? nullptr : objectOf(result);
  }
  catch (const Failure& failure)
  {
    kind = failure.status() == Status::OutOfMemory     ? PyExc_MemoryError
           : failure.status() == Status::InternalError ? kind
                                                       : PyExc_ValueError;
    message = failure.what();
  }
  catch (const std::bad_alloc&)
  {
    return PyErr_NoMemory();
  }
  catch (const std::exception& error)
  {
    message = error.what();
  }
  if (!PyErr_Occurred())
    PyErr_SetString(kind, message.c_str());
  return nullptr;
}

/// From NumPy's kind and item size.
SampleType typeOf(int kind, unsigned bytes)
{
  if (kind == 'f')
    return bytes == 4 ? SampleType::Float32 : SampleType::Float64;
  static_assert(static_cast<int>(SampleType::UInt64) == 7);
  return static_cast<SampleType>(2 * std::countr_zero(bytes) + int{kind != 'i'});
}

std::vector<double> defaultIsovalues(Hierarchy& hierarchy, const Control& control)
{
  if (const std::optional<double> threshold =
          valueOf(hierarchy.histogram(Histogram::usualDraws, control)).threshold())
    return {*threshold};
  return isovaluesAmid(valueOf(hierarchy.range(control)));
}

/// A volume's arrays, which are held while it is in use.
struct HeldVolume
{
  /// For the format "O&".
  static int parse(PyObject* tuple, void* target)
  {
    HeldVolume& held = *static_cast<HeldVolume*>(target);
    auto& [x, y, z] = held.size;
    return PyArg_ParseTuple(tuple, "y*CIy*(lll)y*", &held.samples.view, &held.kind, &held.bytes,
                            &held.hidden.view, &x, &y, &z, &held.frame.view);
  }

  [[nodiscard]] Volume volume() const
  {
    Volume result;
    result.size = size;
    result.components = {{samples.view.buf, typeOf(kind, bytes)}};
    result.hiddenSamples.bytes = hidden.view.len > 0 ? hidden.as<std::uint8_t>().data() : nullptr;
    std::copy_n(frame.as<Double3>().begin(), 3, result.frame.axes.begin());
    result.frame.origin = frame.as<Double3>()[3];
    return result;
  }

  HeldBuffer samples;
  HeldBuffer hidden;
  HeldBuffer frame;
  std::array<std::int64_t, 3> size{};
  int kind = 0;
  unsigned bytes = 0;
};

PyObject* meshLabels(PyObject*, PyObject* arguments)
{
  HeldVolume held;
  HeldBuffer chosen;
  LabelOptions options{.normals = false};
  int smooth = 0;
  int world = 0;
  int fill = 0;
  int threads = 0;
  if (PyArg_ParseTuple(arguments, "O&y*lpdplllpi", HeldVolume::parse, &held, &chosen.view,
                       &options.background, &smooth, &options.distanceTolerance, &world,
                       &options.maximumCells, &options.keepLargest, &options.minimumComponentSize, &fill,
                       &threads) == 0)
    return nullptr;
  const auto work = [&](const Control& control)
  {
    options.labels.assign(chosen.as<std::int64_t>().begin(), chosen.as<std::int64_t>().end());
    options.smooth = smooth != 0;
    options.distanceUnit = world != 0 ? DistanceUnit::World : DistanceUnit::Voxels;
    options.fillCavities = fill != 0;
    return valueOf(labelSurfaces(held.volume(), options, control));
  };
  return meshFrom(threads, work);
}

PyObject* contour(PyObject*, PyObject* arguments)
{
  HeldVolume held;
  HeldBuffer isovalues;
  SurfaceOptions options{.isovalues = {}, .refinement = Refinement::Contour, .normals = false};
  int world = 0;
  int below = 0;
  int smooth = 0;
  int cap = 0;
  int fill = 0;
  int threads = 0;
  if (PyArg_ParseTuple(arguments, "O&y*dplpppllpli", HeldVolume::parse, &held, &isovalues.view,
                       &options.distanceTolerance, &world, &options.budget.maximumCells, &below, &smooth,
                       &cap, &options.keepLargest, &options.minimumComponentSize, &fill,
                       &options.minimumHandleSize, &threads) == 0)
    return nullptr;
  const auto work = [&](const Control& control)
  {
    Hierarchy hierarchy(held.volume());
    const std::span given = isovalues.as<double>();
    options.isovalues =
        given.empty() ? defaultIsovalues(hierarchy, control) : std::vector(given.begin(), given.end());
    options.distanceUnit = world != 0 ? DistanceUnit::World : DistanceUnit::Voxels;
    options.inside = below != 0 ? Inside::Below : Inside::Above;
    options.smooth = smooth != 0;
    options.capping = cap != 0;
    options.fillCavities = fill != 0;
    return valueOf(hierarchy.isosurface(options, control));
  };
  return meshFrom(threads, work);
}

/// Over the first of the points in each place, and without those that then repeat a point.
std::vector<std::int32_t> weldedTriangles(const MeshView& mesh)
{
  const std::vector<std::int32_t> first =
      firstEqualPoints(mesh, [](std::int32_t, std::int32_t) { return true; });
  std::vector<std::int32_t> triangles;
  for (std::size_t i = 0; i < mesh.triangleCount(); ++i)
  {
    const auto [a, b, c] = mesh.indices(i);
    if (first[a] != first[b] && first[b] != first[c] && first[c] != first[a])
      triangles.insert(triangles.end(), {first[a], first[b], first[c]});
  }
  return triangles;
}

template <class T, class From>
Buffer<T> bufferOf(std::span<const From> values)
{
  Buffer<T> buffer(values.size());
  std::ranges::transform(values, buffer.data(), [](From value) { return static_cast<T>(value); });
  return buffer;
}

PyObject* reduce(PyObject*, PyObject* arguments)
{
  HeldBuffer points;
  HeldBuffer faces;
  DecimationOptions options;
  unsigned bytes = 0;
  int relative = 0;
  int threads = 0;
  if (PyArg_ParseTuple(arguments, "y*Iy*dpli", &points.view, &bytes, &faces.view, &options.tolerance,
                       &relative, &options.maximumTriangles, &threads) == 0)
    return nullptr;
  const auto work = [&](const Control& control)
  {
    MeshView mesh{points.as<double>(), faces.as<std::int32_t>()};
    if (bytes == sizeof(float))
      mesh.points = points.as<float>();
    if (!std::ranges::all_of(mesh.triangles, [&](std::int32_t point) { return isFinite(mesh.point(point)); }))
      throw Failure(Status::InvalidOption, "A face has a vertex that is NaN or infinite.");
    const Bounds bounds = mesh.triangles.empty() ? Bounds{} : boundsOf(mesh);
    if (const Double3 quarter = bounds[1] / 4.0 - bounds[0] / 4.0; relative != 0)
      options.tolerance = 4 * options.tolerance * std::hypot(quarter.x, quarter.y, quarter.z);
    std::vector<double> widened;
    if (bytes == sizeof(float) && !floatResolves(bounds))
    {
      const std::span narrow = points.as<float>();
      widened.assign(narrow.begin(), narrow.end());
      mesh.points = std::span<const double>(widened);
    }
    const auto triangles = valueOf(
        Job::run<std::vector<std::int32_t>>(quiet(control), [&](Job&) { return weldedTriangles(mesh); }));
    const DecimatedMesh result = valueOf(decimate({mesh.points, triangles}, options, control));
    const std::span coordinates = std::get<1>(viewOf(result).points);
    Surface surface;
    surface.triangles = bufferOf<std::int32_t>(viewOf(result).triangles);
    if (mesh.points.index() == 0)
      surface.points = bufferOf<float>(coordinates);
    else
      surface.points = bufferOf<double>(coordinates);
    return surface;
  };
  return meshFrom(threads, work);
}

} // namespace
} // namespace isodiamond

PyMODINIT_FUNC PyInit__core() // NOLINT(*-reserved-identifier,*-identifier-naming): Python looks for this name
{
  static std::array<PyMethodDef, 4> methods{{{"contour", isodiamond::contour, METH_VARARGS, nullptr},
                                             {"labels", isodiamond::meshLabels, METH_VARARGS, nullptr},
                                             {"decimate", isodiamond::reduce, METH_VARARGS, nullptr},
                                             {}}};
  static PyModuleDef definition{PyModuleDef_HEAD_INIT,
                                "isodiamond._core",
                                nullptr,
                                -1,
                                methods.data(),
                                nullptr,
                                nullptr,
                                nullptr,
                                nullptr};
  PyObject* module = PyModule_Create(&definition);
  if (module && PyModule_AddStringConstant(module, "version", ISODIAMOND_VERSION) != 0)
    Py_CLEAR(module);
  return module;
}
