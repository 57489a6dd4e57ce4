#include "Core/Pieces/Seams/Seams.h"

#include "Core/Mesh/MeshNormals.h"
#include "Core/Mesh/Rearrange.h"
#include "Core/Patch/VolumeSource.h"
#include "Core/Query/Reduction.h"

#include <numeric>

namespace isodiamond
{

void Seams::add(std::size_t own, SubdomainMesh<Surface> submesh, const Coverage& coverage, Job& job)
{
  const std::size_t number = subdomains_.numberOf(own);
  // The first of a subdomain's finished parts is empty, and holds all that is not of a triangle or a point.
  SubdomainMesh<Surface>& facts = finished_[number].emplace_back();
  std::vector<std::int32_t> none;
  facts.mesh = surfaceOf({}, {}, {}, submesh.mesh, none);
  facts.mesh.criticalPoints = std::move(submesh.mesh.criticalPoints);
  facts.mesh.frontDiamonds = submesh.mesh.frontDiamonds;
  for (const Attribute& array : submesh.carried)
    facts.carried.push_back(tuplesAt(array, 0, {}));

  Job::Phases phases(job, {Phase::Decimation, WeightedPhase(Phase::Merging) + Phase::Building});
  Remnant remnant = Remnant::of(std::move(submesh), number, coverage);
  const Zone zone(subdomains_, remnant.members, {});
  reduce(remnant, zone, true, job);
  phases.start(Phase::Merging);
  emit(remnant, zone, job);
  take(std::move(remnant), job);
}

void Seams::take(Remnant remnant, Job& job)
{
  if (!remnant_)
  {
    remnant_ = std::move(remnant);
    return;
  }
  const Zone zone(subdomains_, remnant_->members, remnant.members);
  const bool welded = remnant_->join(std::move(remnant));
  reduce(*remnant_, zone, welded, job);
  emit(*remnant_, zone, job);
}

/// Without `edits`, it only gives the mesh its points.
void Seams::reduce(Remnant& remnant, const Zone& zone, bool edits, Job& job)
{
  const Surface& surface = remnant.reference.mesh;
  const Domain& whole = subdomains_.whole();
  CarriedValues carried;
  if (plan_.attributes.fraction < 1 && subdomains_.carriedRanges && !surface.triangles.empty())
    carried = {remnant.reference.carried, *subdomains_.carriedRanges};
  DecimationOptions options = decimationOptionsOf(
      surface, carried, plan_, whole, subdomains_.space(),
      remnant.dropped.empty() ? CellTest()
                              : [&](Int3 cell) { return !remnant.isDropped(whole.index(cell)); });
  std::vector<std::int32_t> locked;
  const Window samples{{}, whole};
  for (std::int32_t point = 0; point < std::ssize(remnant.flags); ++point)
  {
    std::uint8_t& flags = remnant.flags[point];
    if ((flags & Remnant::OnSeam) != 0 &&
        !zone.isShared(samples.at(remnant.names[point].from), samples.at(remnant.names[point].to)))
      flags ^= Remnant::OnSeam;
    if (flags != 0)
      locked.push_back(point);
  }
  options.locked = locked;
  options.admitsTriangle = [&](const std::array<Double3, 3>& corners)
  { return zone.admits(zone.boxOf(corners)); };
  options.admitsPoint = [&, inVolume = options.admitsPoint](Double3 point) {
    return inVolume(point) && !zone.isNearOthers(zone.boxOf({&point, 1}), crossingMargin);
  };
  if (!edits)
  {
    options.tolerance = 0;
    options.kinds.clear();
  }
  // The groups of the mesh's triangles follow those of the reference's.
  std::vector<std::int32_t> groups = remnant.groups;
  if (remnant.mesh)
  {
    groups.insert(groups.end(), remnant.meshGroups.begin(), remnant.meshGroups.end());
    remnant.mesh->sources.resize(remnant.meshGroups.size());
    std::iota(remnant.mesh->sources.begin(), remnant.mesh->sources.end(),
              static_cast<std::int32_t>(remnant.groups.size()));
    options.start = &*remnant.mesh;
  }
  options.groups = groups;
  DecimatedMesh mesh = decimate(viewOf(surface), options, job);
  addRefusals(refusals_, mesh.refusals);
  remnant.meshGroups.clear();
  for (const std::int32_t source : mesh.sources)
    remnant.meshGroups.push_back(groups[source]);
  remnant.mesh = std::move(mesh);
}

/// Gives the reference the mesh's normals, where a vertex has all its triangles here.
void Seams::renewNormals(Remnant& remnant)
{
  const DecimatedMesh& mesh = remnant.mesh.value();
  std::vector<std::int32_t> all(remnant.meshGroups.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<std::int32_t> vertices;
  Surface surface = surfaceOf(mesh, remnant.meshGroups, all, remnant.reference.mesh, vertices);
  takeNormalsOfCoarseMesh(surface, 1);
  for (std::size_t i = 0; i < vertices.size(); ++i)
    if (const std::size_t source = mesh.vertices[vertices[i]].source;
        (remnant.flags[source] & (Remnant::OnSeam | Remnant::Finished)) == 0)
      std::copy_n(&surface.normals[3 * i], 3, &remnant.reference.mesh.normals[3 * source]);
}

/// Takes the finished triangles out of a remnant, and the reference that only they needed.
void Seams::emit(Remnant& remnant, const Zone& zone, Job& job)
{
  const Job::Stage quiet = Job::Stage::quiet(job);
  const Surface& reference = remnant.reference.mesh;
  if (plan_.decimation() > 0 && !reference.normals.empty())
    renewNormals(remnant);
  const DecimatedMesh& mesh = remnant.mesh.value();
  constexpr std::size_t waiting = std::numeric_limits<std::size_t>::max();
  std::map<std::size_t, std::vector<std::int32_t>> owned;
  // For each vertex, the owner of its last triangle, and whether it has another owner.
  std::vector<std::optional<std::size_t>> owners(mesh.vertices.size());
  std::vector<bool> shared(mesh.vertices.size());
  for (std::size_t triangle = 0; triangle < remnant.meshGroups.size(); ++triangle)
  {
    const std::span corners = std::span(mesh.triangles).subspan(3 * triangle, 3);
    const Bounds box =
        zone.boxOf(std::array{mesh.points[corners[0]], mesh.points[corners[1]], mesh.points[corners[2]]});
    const std::size_t owner = zone.isNearOthers(box, Zone::depth) ? waiting : zone.ownerOf(box);
    owned[owner].push_back(static_cast<std::int32_t>(triangle));
    for (const std::int32_t vertex : corners)
      if (std::exchange(owners[vertex], owner).value_or(owner) != owner)
        shared[vertex] = true;
  }
  const std::vector<std::int32_t> kept = std::move(owned[waiting]);
  owned.erase(waiting);
  for (const auto& [owner, triangles] : owned)
  {
    SubdomainMesh<Surface>& part = finished_[owner].emplace_back();
    std::vector<std::int32_t> points;
    part.mesh = surfaceOf(mesh, remnant.meshGroups, triangles, reference, points);
    if (plan_.distances)
      addDistances(part.mesh, viewOf(reference), remnant.groups, plan_, subdomains_.space(), job);
    for (std::int64_t i = 0; i < std::ssize(points); ++i)
    {
      const bool isShared = shared[points[i]];
      const std::int32_t source = points[i] = mesh.vertices[points[i]].source;
      if (isShared || (remnant.flags[source] & Remnant::Finished) != 0)
      {
        remnant.flags[source] |= Remnant::Finished;
        part.seamPoints.push_back({remnant.names[source], i});
      }
    }
    for (const Attribute& array : remnant.reference.carried)
      part.carried.push_back(tuplesAt(array, reference.pointCount(), points));
  }

  // A proof reads the rings of the points within the tolerance of a triangle.
  const double reach =
      Zone::depth + 2 + std::min(plan_.decimation() / subdomains_.space().smallestHeight(), Zone::depth);
  const MeshView view = viewOf(reference);
  std::vector<std::uint8_t> near(view.pointCount());
  job.forEach(std::ssize(near), 1 << 12,
              [&](std::int64_t point)
              { near[point] = zone.isNearOthers(zone.boxOf(std::array{view.point(point)}), reach) ? 1 : 0; });
  std::vector<std::int32_t> needed;
  for (std::size_t triangle = 0; triangle < view.triangleCount(); ++triangle)
    if (const auto [a, b, c] = view.indices(triangle); (near[a] | near[b] | near[c]) != 0)
      needed.push_back(static_cast<std::int32_t>(triangle));
  remnant.keep(kept, needed);
  const Window samples{{}, subdomains_.whole()};
  std::erase_if(remnant.dropped,
                [&](const Remnant::Run& run)
                {
                  return !zone.isNearOthers(
                      {samples.at(run.begin).as<double>(), samples.at(run.end).as<double>()}, reach);
                });
}

std::vector<SubdomainMesh<Surface>> Seams::finish(Job& job)
{
  const int rank = collectives_.rank();
  const int rounds = std::bit_width(static_cast<unsigned>(collectives_.size() - 1));
  for (int round = 0; round < rounds; ++round)
  {
    const Job::Stage stage = Job::Stage::part(job, round, rounds);
    std::vector<Bytes> messages(collectives_.size());
    if (remnant_ && (rank >> round & 1) != 0)
      std::exchange(remnant_, std::nullopt)->sendIn(messages[rank - (1 << round)]);
    for (const Bytes& bytes : collectives_.exchange(std::move(messages)))
      if (Received message(bytes); !message.done())
        take(Remnant::from(message), job);
  }
  remnant_.reset();

  std::vector<Bytes> messages(collectives_.size());
  for (auto& [number, parts] : finished_)
    if (const int process = subdomains_.all()[number].process; process != rank)
      for (const SubdomainMesh<Surface>& part : std::exchange(parts, {}))
      {
        send(messages[process], number);
        sendSubmesh(messages[process], part);
      }
  for (const Bytes& bytes : collectives_.exchange(std::move(messages)))
    for (Received message(bytes); !message.done();)
    {
      const auto number = message.value<std::size_t>();
      finished_[number].push_back(receiveSubmesh(message));
    }

  const Job::Stage quiet = Job::Stage::quiet(job, 1);
  std::vector<SubdomainMesh<Surface>> submeshes;
  for (std::size_t own = 0; own < subdomains_.count(); ++own)
    if (std::vector<SubdomainMesh<Surface>>& parts = finished_[subdomains_.numberOf(own)];
        subdomains_.streamed())
      std::ranges::move(parts, std::back_inserter(submeshes));
    else
      submeshes.push_back(
          parts.empty()
              ? SubdomainMesh<Surface>()
              : joinMeshes(std::span(parts), std::span(subdomains_.arrays().widths).subspan(1), false, job));
  return submeshes;
}

} // namespace isodiamond
