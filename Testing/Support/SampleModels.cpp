#include "Testing/Support/SampleModels.h"

#include "Testing/Support/Fields.h"

#include <limits>

namespace isodiamond
{

std::vector<SampleModel> sampleModels()
{
  Grid<float> specks = ballField({17, 17, 17}, {5.2, 6.1, 3.3}, 4.4);
  specks.at(13, 13, 11) = specks.at(14, 3, 14) = 0.5;
  specks.at(5, 6, 4) = -1;

  Grid<float> holed = smoothField({11, 9, 7}, 4, 6);
  scatter(holed, std::numeric_limits<float>::quiet_NaN(), 0.01, 4);
  Frame uneven;
  uneven.coordinates[0] = {0, 1, 1.5, 3, 3.5, 5, 7, 7.5, 9, 10, 12};
  uneven.coordinates[2] = {4, 3, 2.5, 1, 0, -2, -2.5};

  const Frame sheared{{3, -7, 2}, {{{-0.5, 0, 0}, {0.25, 1, 0}, {0, 0.5, 2}}}, {}};
  return {{"surface", specks, {}, {0, {}, 0, "density"}},
          {"interval", smoothField({10, 7, 6}, 2, 6), sheared, {0, ValueRange{-0.1, 0.15}, 0, "Température"}},
          {"image", smoothField({45, 1, 30}, 3, 7), {}, {0.05, {}, 3, "height"}},
          {"image-interval", smoothField({20, 33, 1}, 5, 7), sheared, {0, ValueRange{0, 0.25}, 0, ""}},
          {"missing-uneven", holed, uneven, {0, {}, 0, "salinity"}}};
}

} // namespace isodiamond
