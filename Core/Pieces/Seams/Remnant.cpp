#include "Core/Pieces/Seams/Remnant.h"

#include "Core/Mesh/Rearrange.h"
#include "Core/Query/Reduction.h"

namespace isodiamond
{
namespace
{

template <class T>
void append(Buffer<T>& first, const Buffer<T>& second)
{
  Buffer<T> both(first.size() + second.size());
  std::ranges::copy(second, std::ranges::copy(first, both.begin()).out);
  first = std::move(both);
}

void append(Attribute& first, const Attribute& second)
{
  std::visit([&]<class Values>(Values& values) { append(values, std::get<Values>(second)); }, first);
}

template <class T>
void append(std::vector<T>& first, const std::vector<T>& second)
{
  first.insert(first.end(), second.begin(), second.end());
}

template <class T>
std::vector<T> elementsAt(const std::vector<T>& list, std::span<const std::int32_t> places)
{
  std::vector<T> picked;
  picked.reserve(places.size());
  for (const std::int32_t place : places)
    picked.push_back(list[place]);
  return picked;
}

/// Numbers elements in the order in which they are first asked for.
struct Numbering
{
  explicit Numbering(std::size_t count) : numbers(count, -1) {}

  std::int32_t operator()(std::int32_t element)
  {
    if (numbers[element] < 0)
    {
      numbers[element] = static_cast<std::int32_t>(elements.size());
      elements.push_back(element);
    }
    return numbers[element];
  }

  std::vector<std::int32_t> numbers;
  std::vector<std::int32_t> elements;
};

template <class List>
List cornersOf(const List& corners, std::span<const std::int32_t> triangles, Numbering& numbering)
{
  List picked(3 * triangles.size());
  for (std::size_t i = 0; i < picked.size(); ++i)
    picked[i] = numbering(corners[3 * static_cast<std::size_t>(triangles[i / 3]) + i % 3]);
  return picked;
}

void sendAttribute(Bytes& message, const Attribute& array)
{
  send(message, array.index());
  std::visit([&](const auto& values) { sendList(message, values); }, array);
}

Attribute receiveAttribute(Received& message)
{
  if (message.value<std::size_t>() == 0)
    return message.list<float, Buffer<float>>();
  return message.list<double, Buffer<double>>();
}

} // namespace

Remnant Remnant::of(SubdomainMesh<Surface> submesh, std::size_t number, const Coverage& coverage)
{
  Remnant remnant;
  remnant.members = {number};
  Surface& surface = submesh.mesh;
  const Domain& domain = coverage.domain();
  remnant.groups = groupsOf(surface);
  remnant.groups.resize(surface.triangleCount());
  remnant.flags.resize(surface.pointCount());
  for (const SeamPoint& point : seamPointsOf(surface, domain))
    remnant.flags[point.point] = OnSeam;
  for (const std::int32_t point : pinnedPointsOf(surface, coverage))
    remnant.flags[point] |= Pinned;
  remnant.names.reserve(surface.pointCount());
  for (std::int64_t part = 0; part < std::ssize(surface.parts); ++part)
    for (std::int64_t i = 0; i < surface.parts[part].points; ++i)
    {
      const Stencil& stencil = surface.stencils[remnant.names.size()];
      remnant.names.push_back(
          {domain.index(domain.held.at(stencil.from)), domain.index(domain.held.at(stencil.to)), part});
    }
  const Int3 end = coverage.complete() ? domain.own.first : domain.own.last();
  for (Int3 cell = domain.own.first; cell.z < end.z; ++cell.z)
    for (cell.y = domain.own.first.y; cell.y < end.y; ++cell.y)
      for (cell.x = domain.own.first.x; cell.x < end.x; ++cell.x)
        if (const std::int64_t index = domain.index(cell); !coverage.isWhole({0, cell}))
        {
          if (remnant.dropped.empty() || remnant.dropped.back().end != index)
            remnant.dropped.push_back({index, index});
          ++remnant.dropped.back().end;
        }
  surface.stencils = {};
  surface.caps.truncate(1);
  remnant.reference = std::move(submesh);
  return remnant;
}

bool Remnant::isDropped(std::int64_t cell) const
{
  const auto run = std::ranges::upper_bound(dropped, cell, {}, &Run::end);
  return run != dropped.end() && run->begin <= cell;
}

void Remnant::keep(std::span<const std::int32_t> ofMesh, std::span<const std::int32_t> ofReference)
{
  Surface& surface = reference.mesh;
  const std::size_t count = surface.pointCount();
  Numbering points(count);
  surface.triangles = cornersOf(surface.triangles, ofReference, points);
  groups = elementsAt(groups, ofReference);

  DecimatedMesh& own = mesh.value();
  Numbering vertices(own.vertices.size());
  own.triangles = cornersOf(own.triangles, ofMesh, vertices);
  own.vertices = elementsAt(own.vertices, vertices.elements);
  for (DecimatedMesh::Vertex& vertex : own.vertices)
    vertex.source = points(vertex.source);
  own.points = {};
  own.sources = {};
  meshGroups = elementsAt(meshGroups, ofMesh);

  takePoints(surface, surface, points.elements);
  for (Attribute& array : reference.carried)
    array = tuplesAt(array, count, points.elements);
  names = elementsAt(names, points.elements);
  flags = elementsAt(flags, points.elements);
}

bool Remnant::join(Remnant other)
{
  Surface& surface = reference.mesh;
  DecimatedMesh& own = mesh.value();
  DecimatedMesh& theirs = other.mesh.value();
  const auto points = static_cast<std::int32_t>(surface.pointCount());
  checkSize(points + std::ssize(other.names), std::ssize(groups) + std::ssize(other.groups));
  for (std::int32_t& corner : other.reference.mesh.triangles)
    corner += points;
  for (DecimatedMesh::Vertex& vertex : theirs.vertices)
    vertex.source += points;
  for (std::int32_t& corner : theirs.triangles)
    corner += static_cast<std::int32_t>(own.vertices.size());
  append(members, other.members);
  append(surface.points, other.reference.mesh.points);
  append(surface.normals, other.reference.mesh.normals);
  append(surface.triangles, other.reference.mesh.triangles);
  append(surface.caps, other.reference.mesh.caps);
  for (std::size_t i = 0; i < reference.carried.size(); ++i)
    append(reference.carried[i], other.reference.carried[i]);
  append(names, other.names);
  append(flags, other.flags);
  append(groups, other.groups);
  append(own.vertices, theirs.vertices);
  append(own.triangles, theirs.triangles);
  append(meshGroups, other.meshGroups);
  append(dropped, other.dropped);
  std::ranges::sort(dropped);

  std::vector<SeamPoint> seamPoints;
  for (std::int64_t point = 0; point < std::ssize(names); ++point)
    if ((flags[point] & OnSeam) != 0)
      seamPoints.push_back({names[point], point});
  const std::vector<std::int32_t> merged = weldByEdges(names.size(), seamPoints, surface.triangles);
  std::vector<bool> welded(names.size());
  for (const auto& [name, point] : seamPoints)
    if (merged[point] != point)
    {
      welded[merged[point]] = true;
      flags[merged[point]] |= flags[point];
    }
  for (std::int32_t& corner : surface.triangles)
    corner = merged[corner];
  // The vertices on a seam have been locked, so each is still at its source, and the only one there.
  std::vector<std::int32_t> firsts(names.size(), -1);
  for (std::int32_t& corner : own.triangles)
    if (const std::int32_t source = merged[own.vertices[corner].source]; welded[source])
    {
      own.vertices[corner].source = source;
      own.vertices[corner].retry = 0;
      corner = firsts[source] = firsts[source] < 0 ? corner : firsts[source];
    }
  return std::ranges::count(welded, true) > 0;
}

void Remnant::sendIn(Bytes& message) const
{
  sendSubmesh(message, reference);
  sendList(message, members, names, flags, mesh.value().vertices, mesh.value().triangles, groups, meshGroups,
           dropped);
}

Remnant Remnant::from(Received& message)
{
  Remnant remnant;
  remnant.reference = receiveSubmesh(message);
  remnant.members = message.list<std::size_t>();
  remnant.names = message.list<SeamPoint::Name>();
  remnant.flags = message.list<std::uint8_t>();
  DecimatedMesh& mesh = remnant.mesh.emplace();
  mesh.vertices = message.list<DecimatedMesh::Vertex>();
  mesh.triangles = message.list<std::int32_t>();
  remnant.groups = message.list<std::int32_t>();
  remnant.meshGroups = message.list<std::int32_t>();
  remnant.dropped = message.list<Run>();
  return remnant;
}

void sendSubmesh(Bytes& message, const SubdomainMesh<Surface>& submesh)
{
  const Surface& surface = submesh.mesh;
  sendAttribute(message, surface.points);
  sendList(message, surface.triangles, surface.normals, surface.caps, surface.distances, surface.parts,
           submesh.seamPoints);
  send(message, submesh.carried.size());
  for (const Attribute& array : submesh.carried)
    sendAttribute(message, array);
}

SubdomainMesh<Surface> receiveSubmesh(Received& message)
{
  SubdomainMesh<Surface> submesh;
  Surface& surface = submesh.mesh;
  surface.points = receiveAttribute(message);
  surface.triangles = message.list<std::int32_t, Buffer<std::int32_t>>();
  surface.normals = message.list<float, Buffer<float>>();
  surface.caps = message.list<std::uint8_t, Buffer<std::uint8_t>>();
  surface.distances = message.list<double, Buffer<double>>();
  surface.parts = message.list<Surface::Part>();
  submesh.seamPoints = message.list<SeamPoint>();
  submesh.carried.resize(message.value<std::size_t>());
  for (Attribute& array : submesh.carried)
    array = receiveAttribute(message);
  return submesh;
}

} // namespace isodiamond
