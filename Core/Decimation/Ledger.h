// Keeps each connected component's volume. The tolerance limits how far a vertex can rise to pay its debt, so
// the coarsest mesh of a convex part would be too small. In noise, such debts cancel and do no harm.
#pragma once

#include "Core/Decimation/Guards/Markers.h"

namespace isodiamond::decimation
{

class Ledger
{
public:
  Ledger(const BlockMesh& mesh, const Markers& markers)
      : markers_(markers), accounts_(markers.componentCount())
  {
    for (std::int32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex)
      if (mesh.freedom(vertex) == BlockMesh::Movable)
        accounts_[markers.componentOf(vertex)].debt += mesh.vertex(vertex).debt;
    for (std::int32_t triangle = 0; triangle < mesh.ownCount(); ++triangle)
      if (const auto [a, b, c] = mesh.positions(triangle); mesh.hasTriangle(triangle))
        accounts_[markers.componentOf(mesh.corners(triangle)[0])].area +=
            length(cross(between(a, b), between(a, c))) / 2;
  }

  /// Whether an edit at a vertex may change its debt from one sum to another.
  [[nodiscard]] bool allows(std::int32_t vertex, float before, float after, float tolerance) const
  {
    const Account& account = accounts_[markers_.componentOf(vertex)];
    const double debt = std::abs(account.debt + after - before);
    return debt <= account.limitAt(tolerance) || debt <= std::abs(account.debt) ||
           std::abs(after) <= std::abs(before);
  }

  /// Whether a vertex's component is past its limit, as rough passes can leave it.
  [[nodiscard]] bool isOverdrawn(std::int32_t vertex, float tolerance) const
  {
    const Account& account = accounts_[markers_.componentOf(vertex)];
    return std::abs(account.debt) > account.limitAt(tolerance);
  }

  void book(std::int32_t vertex, float before, float after)
  {
    accounts_[markers_.componentOf(vertex)].debt += after - before;
  }

private:
  /// How far a component may be off to one side on average, over the tolerance.
  static constexpr double meanShare = 0.03;

  struct Account
  {
    double debt = 0;
    double area = 0;

    [[nodiscard]] double limitAt(float tolerance) const { return 6 * meanShare * tolerance * area; }
  };

  const Markers& markers_;
  std::vector<Account> accounts_;
};

} // namespace isodiamond::decimation
