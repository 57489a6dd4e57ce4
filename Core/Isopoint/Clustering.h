// Builds the tree of a brick, by clustering its finest vertices level by level.
#pragma once

#include "Core/Isopoint/Grouping.h"

namespace isodiamond::isopoint
{

/// Each thread has its own, for the scratch arrays.
class Clustering
{
public:
  /// For the brick with this first sample. The tree has no vertices if the brick has no surface.
  Tree build(const EditedField& whole, Int3 first);

private:
  /// A possible node, for the vertices of the present grouping's components that name it.
  struct Candidate
  {
    Node node;
    Cluster cluster;
    /// The node of its first vertex, and whether any other vertex has a different node.
    std::int32_t first = -1;
    bool several = false;
    std::int32_t number = -1;
  };

  void start();
  /// Returns the new candidate's number, or -1 if the component may not have a node.
  std::int32_t propose(const Component& component, int level, int shortAxis);
  void proposeAcrossComplexEdges(int level);
  void adopt();

  const Coverage* coverage_ = nullptr;
  std::optional<Placer> placer_;
  Tree tree_;
  Finest finest_;
  Grouping present_;
  Grouping next_;
  /// For each finest vertex: its component, and the largest node that stands for it.
  std::vector<std::int32_t> componentOf_;
  std::vector<std::int32_t> topOf_;
  std::vector<Candidate> candidates_;
  /// The candidate of each component, and of each finest vertex. The second list starts with vertex -1.
  std::vector<std::int32_t> candidateOfComponent_;
  std::vector<std::int32_t> candidateOfVertex_;
};

} // namespace isodiamond::isopoint
