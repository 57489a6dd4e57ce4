#include "Core/Patch/CubeCases.h"

#include <algorithm>
#include <string_view>
#include <vector>

namespace isodiamond
{
namespace
{

/// The polygons in a cell follow from a rule, but their triangles do not. These are recorded from the output
/// of VTK's vtkFlyingEdges3D on each pattern of inside corners, and a test compares them. A hexadecimal digit
/// is an edge: 4 times its axis, plus its coordinates on the other two axes as bits.
// clang-format off
constexpr std::array<std::string_view, 256> recordedTriangles{
    "", "048", "095", "548958", "41a", "01a80a", "5091a4", "51a5a99a8", "5b1", "0485b1", "9b1091",
    "14818bb89", "45ba4b", "05b0b88ba", "40949aa9b", "9b8ba8", "286", "204624", "095862", "295256654",
    "86241a", "a62a21120", "9508621a4", "2a69a291a951", "5b1862", "4624205b1", "9b1910862",
    "19b169146629", "45b4ba628", "5ba5a252062a", "2869a09baa40", "2a629a9ba", "927", "927048", "027507",
    "827874475", "9271a4", "01a0a8279", "0270751a4", "1751871a8278", "5b1927", "4805b1279", "7b1712210",
    "17b471427482", "ba4b45927", "27905885b8ba", "7027a07baa40", "7827b8ba8", "986796", "904947746",
    "086065567", "547467", "67969841a", "9679169011a6", "1a4085586567", "a51a65675", "986967b15",
    "b15907704746", "810871867b17", "17b147467", "987867b45ba4", "70679060a5b0a0b", "a0ba40b07860706",
    "a7b67a", "6a3", "480a36", "095a36", "895854a36", "641361", "680603301", "136164095",
    "513538589836", "b1536a", "5b148036a", "10919b36a", "36a14bb48b89", "b36b65564", "b365b6568580",
    "0640b609b36b", "6b368b89b", "328a38", "4a3430032", "8a3832950", "932943954a34", "841812213",
    "012213", "509124132284", "529512132", "32838a15b", "5b14a00a3032", "28a2a309119b",
    "b49b14942a34243", "84585383235b", "b05b30320", "24328434b094b49", "b2932b", "2796a3", "048279a36",
    "7507026a3", "a36824427475", "641613792", "927038013368", "413436507702", "381368185278587",
    "927b156a3", "36a5b1048279", "6a37b22b1210", "482427471b17a36", "927b35536564", "5b3536560806927",
    "2b027b0b436b4b6", "6b368b7b22b8", "37939aa98", "4a3043037079", "08a0a70757a3", "34a374754",
    "798781713418", "937903013", "587508783418381", "537135", "5b19a798aa37", "04a0a30397935b1",
    "a78a37870b17071", "34a37414bb47", "5345b3438793839", "b05b30907703", "0847b3", "b37", "b73",
    "04873b", "95073b", "54858973b", "1a4b73", "a80a01b73", "0951a473b", "73b51991a9a8", "573153",
    "573531480", "973930031", "789718731481", "3a4347745", "0a807a05773a", "43a034073097", "3973a9a89",
    "73b286", "2042463b7", "50973b862", "b73569546629", "41a628b73", "73b2162011a6", "0952861a473b",
    "95191a9a262a73b", "315357286", "571731420462", "862970073031", "694629491739193", "86247a45773a",
    "7a573a5a062a0a2", "097073034a43862", "3973a929669a", "b923b2", "23b2b9048", "b50b03302",
    "8548358233b5", "b92b23a41", "0181a82b923b", "41a0350233b5", "3523b52581a585a", "592521123",
    "480591192123", "021231", "814821231", "923934945a43", "85a805a53925352", "43a403023", "382a83",
    "63b6b88b9", "04606b0b93b6", "b6356b586508", "b63b56546", "1a4b83b98863", "1601a60693b696b",
    "50858656b3b61a4", "a51a65b53356", "531583598863", "193159396049694", "608630310", "614316",
    "839863935a43534", "059a63", "60863040aa03", "63a", "ab76a7", "ab7a76804", "76a7ab509",
    "b76b6a958854", "1b7174476", "801817876b71", "95074b76441b", "918951816b71617", "a15a56657",
    "0485615766a1", "97696191016a", "6176a1719481918", "574476", "068056576", "940974764", "968769",
    "72878bb8a", "72070a7aba04", "0958b28abb72", "b2ab72a24952425", "1b7417472428", "71b721201",
    "41b4b7478287095", "71b721519912", "15717818a287", "0a204a2a715a7a5", "07109717a287a78", "97214a",
    "872847457", "072570", "872847970074", "972", "26a2a99ab", "04826996a9ab", "5ab52a5026a2",
    "42548252b6a2b2a", "1b9196164692", "96b926b61806160", "4b641b6b250b2b0", "51b826", "26a92a9a1915",
    "92696a9a515a048", "a26a12102", "a26a12824421", "259265645", "259265058856", "240642", "268",
    "98bb8a", "4904a9ab9", "0b508b8ab", "4b5ab4", "1841b8b98", "91b019", "1841b808558b", "51b",
    "5a159a98a", "4904a959119a", "0a18a0", "4a1", "584985", "059", "084", ""};
// clang-format on

/// As in CellCase.
constexpr std::uint8_t nameOfCubeEdge(int corner, int axis)
{
  return static_cast<std::uint8_t>(8 * corner + (1 << axis));
}

constexpr std::uint8_t nameOfDigit(char digit)
{
  const int edge = digit <= '9' ? digit - '0' : digit - 'a' + 10;
  const int axis = edge / 4;
  const int before = (1 << axis) - 1;
  return nameOfCubeEdge((edge & 3 & before) | (edge & 3 & ~before) << 1, axis);
}

std::vector<std::uint8_t> trianglesOfCube(unsigned pattern, bool reversed)
{
  std::vector<std::uint8_t> corners;
  for (const char digit : recordedTriangles[pattern])
    corners.push_back(nameOfDigit(digit));
  for (std::size_t i = 0; reversed && i < corners.size(); i += 3)
    std::swap(corners[i + 1], corners[i + 2]);
  return corners;
}

/// Where all four edges are crossed, the lines cut off the corners (0, 0) and (1, 1), whichever side those
/// are.
std::vector<std::uint8_t> linesOfSquare(unsigned pattern, bool reversed)
{
  // Counter-clockwise, from the corner (0, 1). Each edge follows its corner.
  constexpr std::array ring{2, 0, 1, 3, 2};
  constexpr std::array edges{nameOfCubeEdge(0, 1), nameOfCubeEdge(0, 0), nameOfCubeEdge(1, 1),
                             nameOfCubeEdge(2, 0)};
  const auto isInside = [&](int i) { return ((pattern >> ring[i]) & 1) != 0; };
  std::vector<int> crossed;
  for (int i = 0; i < 4; ++i)
    if (isInside(i) != isInside(i + 1))
      crossed.push_back(i);
  std::vector<std::uint8_t> corners;
  for (std::size_t i = 0; i < crossed.size(); i += 2)
  {
    // A line that starts where the ring leaves the inside has the inside on its left.
    const std::size_t start = isInside(crossed[i]) != reversed ? i : i + 1;
    corners.insert(corners.end(),
                   {edges[crossed[start]], edges[crossed[start ^ 1]], edges[crossed[start ^ 1]]});
  }
  return corners;
}

CellCases casesFrom(std::vector<std::uint8_t> (*cornersOf)(unsigned, bool), bool reversed)
{
  CellCases cases{};
  for (unsigned pattern = 0; pattern < 256; ++pattern)
  {
    CellCase& cell = cases[0][pattern];
    const std::vector<std::uint8_t> corners = cornersOf(pattern, reversed);
    std::ranges::copy(corners, cell.corners.begin());
    cell.triangles = static_cast<std::uint8_t>(corners.size() / 3);
    for (const int axes : {1, 2, 4})
      cell.crossed |= ((pattern ^ (pattern >> axes)) & 1) << axes;
  }
  std::fill(cases.begin() + 1, cases.end(), cases[0]);
  return cases;
}

} // namespace

const CellCases& cubeCases(bool reversed)
{
  static const std::array cases{casesFrom(trianglesOfCube, false), casesFrom(trianglesOfCube, true)};
  return cases[int{reversed}];
}

const CellCases& squareCases(bool reversed)
{
  static const std::array cases{casesFrom(linesOfSquare, false), casesFrom(linesOfSquare, true)};
  return cases[int{reversed}];
}

} // namespace isodiamond
