#include "Core/Decimation/EditLog.h"

#include <map>
#include <ranges>

namespace isodiamond::decimation
{

EditLog::EditLog(Workspace& workspace)
    : workspace_(workspace), mesh_(workspace.mesh), markers_(mesh_), orientations_(mesh_, markers_),
      lastEdits_(mesh_.vertexCount(), -1), queued_(mesh_.triangleCount()), provenAt_(mesh_.ownCount(), -1),
      droppedBy_(mesh_.ownCount()), changedBy_(mesh_.setting().samples ? mesh_.ownCount() : 0, -1)
{
  edits_.reserve(mesh_.vertexCount());
}

void EditLog::addFlip(std::int32_t corner, std::int32_t other)
{
  Edit& edit = edits_.emplace_back();
  edit.collapse = {static_cast<std::int32_t>(quads_.size()), -1, corner, other};
  quads_.push_back({mesh_.vertexAt(corner), mesh_.vertexAt(other), mesh_.vertexAt(BlockMesh::next(corner)),
                    mesh_.vertexAt(BlockMesh::next(other))});
  for (std::size_t i = 0; i < 4; ++i)
    edit.earlier[i] =
        std::exchange(lastEdits_[quads_.back()[i]], static_cast<std::int32_t>(edits_.size() - 1));
  edit.firstChange = static_cast<std::uint32_t>(changes_.size());
  for (const std::int32_t each : {corner, other})
    if (!changedBy_.empty())
      addChange(BlockMesh::triangleOf(each));
}

std::span<const EditLog::Change> EditLog::changesOf(std::int32_t number) const
{
  return {changes_.data() + edits_[number].firstChange,
          changes_.data() +
              (number + 1 < std::ssize(edits_) ? edits_[number + 1].firstChange : changes_.size())};
}

/// -1 for a triangle that is as it was.
std::int32_t EditLog::lastEditOf(std::int32_t triangle) const
{
  const auto [a, b, c] = mesh_.corners(triangle);
  return std::max({lastEdits_[a], lastEdits_[b], lastEdits_[c]});
}

EditLog::Verdict EditLog::prove(std::int32_t triangle)
{
  if (provenAt_[triangle] >= lastEditOf(triangle))
    return Verdict::Near;
  if (!workspace_.isAdmitted(triangle))
    return Verdict::Mendable;
  if (mesh_.isCap(triangle) ||
      workspace_.certificate.holds(workspace_.claimOf(triangle), mesh_.witnesses(triangle)))
  {
    setProven(triangle);
    return Verdict::Near;
  }
  const float tolerance = mesh_.setting().tolerance;
  return squared(workspace_.certificate.miss().vector) > hopeless * tolerance * tolerance ? Verdict::Hopeless
                                                                                          : Verdict::Mendable;
}

/// Of this triangle and one that it touches, the one that was edited last. It is -1 if there is no contact.
std::int32_t EditLog::contactCulpritOf(std::int32_t triangle)
{
  const std::int32_t own = lastEditOf(triangle);
  // Of two triangles in the queue, the later one finds the contact.
  const auto isExempt = [&](std::int32_t other)
  { return queued_[other] != 0 || (own < 0 && lastEditOf(other) < 0); };
  const std::int32_t other = obstacles_->contactOf({&triangle, 1}, isExempt);
  return other >= 0 && own > lastEditOf(other) ? triangle : other;
}

void EditLog::check(const Mend& mend)
{
  queue_.clear();
  for (std::int32_t triangle = 0; !edits_.empty() && triangle < mesh_.ownCount(); ++triangle)
    if (mesh_.hasTriangle(triangle) && lastEditOf(triangle) >= 0)
    {
      queued_[triangle] = 1;
      queue_.push_back(triangle);
    }
  checkQueue(mend);
}

/// Undoing an edit queues the triangles that it restores, so this ends with all of them right.
void EditLog::checkQueue(const Mend& mend)
{
  // Mending and undoing could take turns for ever.
  std::size_t mends = mend ? queue_.size() : 0;
  // NOLINTNEXTLINE(modernize-loop-convert): the queue grows
  for (std::size_t i = 0; i < queue_.size(); ++i)
  {
    const std::int32_t triangle = queue_[i];
    queued_[triangle] = 0;
    if (!mesh_.hasTriangle(triangle))
      continue;
    const Verdict verdict = prove(triangle);
    const std::int32_t culprit = verdict != Verdict::Near ? triangle
                                 : obstacles_             ? contactCulpritOf(triangle)
                                                          : -1;
    if (culprit < 0)
      continue;
    if (mends == 0 || verdict == Verdict::Hopeless || !(--mends, mend(triangle)))
    {
      queued_[triangle] = 1;
      queue_.push_back(triangle);
      const bool isKnown = culprit < std::ssize(changedBy_) && changedBy_[culprit] >= 0;
      undo(isKnown ? changedBy_[culprit] : lastEditOf(culprit));
    }
  }
}

void EditLog::proveDistances(const Mend& mend)
{
  check(mend);
}

void EditLog::separate()
{
  obstacles_.emplace(mesh_);
  check({});
  for (bool undone = true; undone;)
  {
    // Of each component that is inside out, the last edit goes.
    std::map<std::int32_t, std::int32_t> latest;
    for (const std::int32_t vertex : orientations_.measure())
    {
      std::int32_t& chosen = latest.try_emplace(markers_.componentOf(vertex), vertex).first->second;
      chosen = lastEdits_[vertex] > lastEdits_[chosen] ? vertex : chosen;
    }
    queue_.clear();
    for (const auto& [component, vertex] : latest)
      if (lastEdits_[vertex] >= 0)
        undo(lastEdits_[vertex]);
    undone = !queue_.empty();
    checkQueue({});
  }
}

void EditLog::enqueueAround(std::int32_t vertex)
{
  mesh_.vertex(vertex).retry = 0;
  mesh_.forCornersAt(vertex,
                     [&](std::int32_t corner)
                     {
                       const std::int32_t triangle = BlockMesh::triangleOf(corner);
                       if (obstacles_)
                         obstacles_->update(triangle);
                       provenAt_[triangle] = -1;
                       if (std::exchange(queued_[triangle], 1) == 0)
                         queue_.push_back(triangle);
                     });
}

/// A later edit that must be undone before this one, or else this one.
std::int32_t EditLog::prerequisiteOf(std::int32_t number) const
{
  const BlockMesh::Collapse& collapse = edits_[number].collapse;
  std::int32_t latest = number;
  for (const Change& change : changesOf(number))
    latest = std::max(latest, changedBy_[change.triangle]);
  if (collapse.kept < 0)
  {
    for (const std::int32_t vertex : quads_[collapse.removed])
      latest = std::max(latest, lastEdits_[vertex]);
    return latest;
  }
  if (lastEdits_[collapse.kept] != number)
    return lastEdits_[collapse.kept];
  if (collapse.removed >= 0)
    for (const std::int32_t triangle : mesh_.besideDropped(collapse))
      if (triangle >= 0 && !mesh_.hasTriangle(triangle))
        latest = std::max(latest, droppedBy_[triangle]);
  // A vertex of a rim or a border must get its own neighbours back, as some others are not allowed to it.
  if (changedBy_.empty() && collapse.removed >= 0 &&
      mesh_.setting().reference.isFeature(mesh_.vertex(collapse.removed).source))
    mesh_.forCornersAt(collapse.kept, [&](std::int32_t corner)
                       { latest = std::max(latest, lastEditOf(BlockMesh::triangleOf(corner))); });
  return latest;
}

void EditLog::revert(std::int32_t number)
{
  for (const Change& change : changesOf(number) | std::views::reverse)
    changedBy_[change.triangle] = change.earlier;
  Edit& edit = edits_[number];
  edit.undone = true;
  const auto [removed, kept, after, before] = edit.collapse;
  if (kept < 0)
  {
    mesh_.undoFlip(after, before);
    for (std::size_t i = 0; i < 4; ++i)
    {
      lastEdits_[quads_[removed][i]] = edit.earlier[i];
      enqueueAround(quads_[removed][i]);
    }
    return;
  }
  const Int3 apex = mesh_.position(kept);
  static_cast<Vertex&>(mesh_.vertex(kept)) = edit.vertex;
  lastEdits_[kept] = edit.earlier[0];
  if (removed >= 0)
  {
    mesh_.undo(edit.collapse);
    lastEdits_[removed] = edit.earlier[1];
    enqueueAround(removed);
  }
  enqueueAround(kept);
  spoilt_ = spoilt_ || markers_.areSweptBy(kept, removed, apex);
}

void EditLog::undo(std::int32_t number)
{
  // The edit at fault is not to be made roughly again.
  if (const BlockMesh::Collapse& collapse = edits_[number].collapse;
      collapse.kept >= 0 && collapse.removed >= 0)
    mesh_.vertex(collapse.removed).error = 2 * mesh_.setting().tolerance;
  for (std::vector<std::int32_t> pending{number}; !pending.empty();)
    if (const std::int32_t last = pending.back(); edits_[last].undone)
      pending.pop_back();
    else if (const std::int32_t first = prerequisiteOf(last); first != last)
      pending.push_back(first);
    else
    {
      revert(last);
      if (edits_[last].joined)
        pending.push_back(last - 1);
      if (last + 1 < std::ssize(edits_) && edits_[last + 1].joined)
        pending.push_back(last + 1);
    }
  if (spoilt_)
    undoAll();
}

/// Only the block as it was is sure to have the markers on the right side.
void EditLog::undoAll()
{
  for (auto number = static_cast<std::int32_t>(edits_.size()); number-- > 0;)
    if (!edits_[number].undone)
      revert(number);
  spoilt_ = false;
}

} // namespace isodiamond::decimation
