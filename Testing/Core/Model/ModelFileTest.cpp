#include "Testing/Core/Oracles/Cases.h"
#include "Testing/Core/Oracles/FinishChecks.h"
#include "Testing/Core/Oracles/ModelOracle.h"
#include "Testing/Core/Oracles/SystemCalls.h"
#include "Testing/Support/FileBytes.h"
#include "Testing/Support/FileTrial.h"
#include "Testing/Support/MemoryCap.h"
#include "Testing/Support/SampleModels.h"
#include "Testing/Support/ScratchFolder.h"

#include <sys/wait.h>

#include <bit>
#include <csignal>
#include <map>

namespace isodiamond
{

std::ostream& operator<<(std::ostream& stream, const SampleModel& sample)
{
  return stream << sample.name;
}

namespace
{

namespace fs = std::filesystem;

const Control oneThread{1, {}};

Bytes prefixOf(const Bytes& file, std::size_t size)
{
  return {file.begin(), file.begin() + static_cast<std::ptrdiff_t>(size)};
}

/// The message must name the cause with `word`.
void expectRefusal(const Result<ModelFile>& result, Status status, const std::string& word)
{
  EXPECT_EQ(result.status, status) << result.message;
  EXPECT_NE(result.message.find(word), std::string::npos) << result.message;
}

/// With so little memory to spare that an allocation by a made-up number fails.
FileTrial expectHarmless(Bytes file)
{
  const MemoryCap cap(rlim_t{64} << 20);
  FileTrial trial = tryFile(std::move(file));
  EXPECT_EQ(trial.fault, "");
  return trial;
}

class SampleFile : public ::testing::TestWithParam<SampleModel>
{
protected:
  [[nodiscard]] const Bytes& file() const { return judge_.models().file; }

  ModelJudge judge_{GetParam().volume(), GetParam().subject};
};

TEST_P(SampleFile, CutAnywhereOpensAtItsLastWholeChunk)
{
  const std::vector<ChunkPlace> chunks = chunksOf(file());
  ASSERT_GE(chunks.size(), 4U);
  ASSERT_EQ(chunks.back().end, file().size());
  double bound = std::numeric_limits<double>::infinity();
  int judged = 0;
  for (std::size_t size = 0; size < file().size() && !HasFailure(); ++size)
  {
    SCOPED_TRACE("cut to " + std::to_string(size) + " bytes");
    Result<ModelFile> cut = ModelFile::fromBytes(prefixOf(file(), size), oneThread);
    const auto whole =
        std::ranges::count_if(chunks, [&](const ChunkPlace& chunk) { return chunk.end <= size; }) - 2;
    if (whole < 1)
    {
      expectRefusal(cut, Status::DamagedFile, size == 0 ? "empty" : "cut short");
      continue;
    }
    ASSERT_TRUE(cut.ok()) << cut.message;
    EXPECT_TRUE(cut.value.cutShort());
    EXPECT_EQ(cut.value.chunks(), whole);
    EXPECT_TRUE(cut.value.counts() == judge_.models().minimal.counts());
    // The meshes are judged at both ends of each run of sizes that have the same chunks.
    if (size + 1 == chunks[whole + 2].end)
    {
      EXPECT_EQ(judge_.runCutShort(cut.value, 0.1), bound);
    }
    if (whole == judged)
      continue;
    judged = static_cast<int>(whole);
    judge_.runCutShort(cut.value, 3);
    const double reached = judge_.runCutShort(cut.value, 0.1);
    EXPECT_LE(reached, bound);
    bound = reached;
    EXPECT_GT(expectHarmless(prefixOf(file(), size)).meshes, 0);
    EXPECT_FALSE(encodeModel(valueOf(cut.value.model())).ok());
  }
}

TEST_P(SampleFile, WithAnyByteFlippedIsRefused)
{
  Random random(1);
  for (std::size_t place = 0; place < file().size() && !HasFailure(); ++place)
  {
    Bytes flipped = file();
    flipped[place] ^= 1 << random.below(8);
    const Result<ModelFile> result = ModelFile::fromBytes(flipped, oneThread);
    EXPECT_EQ(result.status, place < 8 ? Status::ForeignFile : Status::DamagedFile) << "at byte " << place;
    EXPECT_FALSE(result.message.empty());
  }
}

TEST_P(SampleFile, WithFlippedBytesAndMendedChecksumsIsHarmless)
{
  Bytes repaired = file();
  mendChecksums(repaired);
  ASSERT_TRUE(repaired == file());
  const std::vector<ChunkPlace> chunks = chunksOf(file());
  int meshes = 0;
  forSeeds(60,
           [&](std::uint64_t seed)
           {
             Random random(seed);
             Bytes flipped = file();
             const ChunkPlace& chunk = chunks[seed % 3 == 0 ? 0 : random.below(std::ssize(chunks))];
             for (std::int64_t flips = 1 + random.below(2); flips > 0; --flips)
               flipped[chunk.begin + random.below(chunk.payloadEnd - chunk.begin)] ^=
                   seed % 2 == 0 ? 1 << random.below(8) : 1 + random.below(255);
             mendChecksums(flipped);
             meshes += expectHarmless(flipped).meshes;
           });
  EXPECT_GT(meshes, 0) << "No damage reached a query.";
}

INSTANTIATE_TEST_SUITE_P(, SampleFile, ::testing::ValuesIn(sampleModels()),
                         [](const auto& info)
                         {
                           std::string name = info.param.name;
                           std::erase(name, '-');
                           return name;
                         });

Models ballModels()
{
  const Grid<float> grid = ballField();
  return buildModels(grid.volume(), surfaceAt(0), oneThread);
}

TEST(ModelFile, DecodesOnlyWhatAQueryNeeds)
{
  const Grid<float> grid = smoothField({65, 50, 40}, 1, 25);
  const Models models = buildModels(grid.volume(), surfaceAt(0));
  ModelFile file = valueOf(ModelFile::fromBytes(models.file));
  ASSERT_FALSE(HasFailure());
  EXPECT_EQ(file.decodedChunks(), 0);
  const auto decodedAfter = [&](const SurfaceOptions& options)
  {
    EXPECT_TRUE(haveSameBytes(valueOf(file.isosurface(options)), valueOf(models.minimal.isosurface(options))))
        << describe(options);
    return file.decodedChunks();
  };
  const int coarse = decodedAfter(byDistance({}, 4));
  const int finer = decodedAfter(byDistance({}, 1.5));
  EXPECT_GT(coarse, 0);
  EXPECT_LT(coarse, finer);
  EXPECT_LT(finer, file.chunks());
  EXPECT_EQ(decodedAfter(byDistance({}, 2)), finer);
  decodedAfter(keepingTopology(byFieldValue({}, 0.1)));
  EXPECT_EQ(decodedAfter(fullResolution({})), file.chunks());
  EXPECT_EQ(decodedAfter(byDistance({}, 4)), file.chunks());
  EXPECT_LT(file.bytes(), models.minimal.bytes() + 4096) << "The decoder and its input are still held.";
}

TEST(ModelFile, GivesAModelThatOutlivesItAndSavesTheSameBytes)
{
  for (const SampleModel& sample : sampleModels())
  {
    const Models models = buildModels(sample.volume(), sample.subject);
    const Model model = valueOf(valueOf(ModelFile::fromBytes(models.file)).model());
    ASSERT_FALSE(HasFailure());
    EXPECT_EQ(model.diamonds(), models.minimal.diamonds()) << sample;
    EXPECT_TRUE(valueOf(encodeModel(model)) == models.file) << sample;
  }
}

TEST(ModelFile, KeepsAnyNameAndAFrameInDoubles)
{
  const Grid<float> grid = ballField();
  const Frame frame{{615850.123456789, 5846925.1, -758}, {{{0.1, 0, 0}, {0, -0.1, 0}, {0, 0.05, 0.3}}}, {}};
  ModelSubject subject = surfaceAt(0.1, 2);
  for (const std::string& name : {std::string(), std::string("a\0\xff\n", 4), std::string(70'000, 'x')})
  {
    subject.arrayName = name;
    const ModelFile file = valueOf(ModelFile::fromBytes(buildModels(grid.volume(frame), subject).file));
    ASSERT_FALSE(HasFailure());
    EXPECT_TRUE(file.subject() == subject);
    EXPECT_LT(length(file.bounds()[0] - (frame.origin + Double3{0, -1.6, 0})), 1e-8);
    EXPECT_LT(length(file.bounds()[1] - (frame.origin + Double3{1.6, 0.8, 4.8})), 1e-8);
  }
}

TEST(ModelFile, NamesAForeignFile)
{
  for (const std::string text : {"# vtk DataFile Version 3.0\nA mesh\nASCII\n", "\x89PNG\r\n\x1a\n", "no"})
    expectRefusal(ModelFile::fromBytes({text.begin(), text.end()}), Status::ForeignFile, ".isod");
  expectRefusal(ModelFile::fromBytes(Bytes(1000)), Status::ForeignFile, ".isod");
}

TEST(ModelFile, NamesAFileThatCannotBeRead)
{
  const ScratchFolder folder;
  expectRefusal(ModelFile::open(folder.path() / "absent.isod"), Status::FileError, "absent.isod");
  expectRefusal(ModelFile::open(folder.path()), Status::FileError, folder.path().filename());
  EXPECT_FALSE(ModelFile().isosurface({}).ok());
  EXPECT_FALSE(ModelFile().intervalVolume({}).ok());
  EXPECT_FALSE(ModelFile().model().ok());
}

TEST(ModelFile, RefusesChunksThatAreRepeatedMissingOrFromAnotherFile)
{
  const Bytes file = ballModels().file;
  const Grid<float> grid = ballField({17, 17, 17}, {8, 8, 8}, 4.1);
  const Bytes other = buildModels(grid.volume(), surfaceAt(0)).file;
  const auto expectDamaged = [](Bytes head, const Bytes& tail, std::size_t from)
  {
    head.insert(head.end(), tail.begin() + static_cast<std::ptrdiff_t>(from), tail.end());
    Result<ModelFile> result = ModelFile::fromBytes(head);
    EXPECT_EQ(result.ok() ? result.value.model().status : result.status, Status::DamagedFile);
  };
  const std::vector<ChunkPlace> chunks = chunksOf(file);
  ASSERT_GE(chunks.size(), 4U);
  expectDamaged(prefixOf(file, chunks[2].end), file, chunks[2].begin);
  expectDamaged(prefixOf(file, chunks[2].begin), file, chunks[2].end);
  expectDamaged(prefixOf(file, chunks[2].begin), other, chunksOf(other).at(2).begin);
}

/// Places in a file whose array is named "density".
namespace header
{
constexpr std::size_t version = 16;
constexpr std::size_t surfaces = version + 4;
constexpr std::size_t isovalue = surfaces + 1;
constexpr std::size_t componentSize = isovalue + 16;
constexpr std::size_t name = componentSize + 8;
constexpr std::size_t counts = name + 4 + 7;
constexpr std::size_t side = counts + 40;
constexpr std::size_t size = side + 1;
constexpr std::size_t origin = size + 12;
constexpr std::size_t axes = origin + 24;
constexpr std::size_t coordinates = axes + 72;
constexpr std::size_t distances = coordinates + 12;
} // namespace header

struct Change
{
  std::size_t place;
  int width;
  std::uint64_t number;
};

Bytes changed(Bytes file, const std::vector<Change>& changes)
{
  for (const auto& [place, width, number] : changes)
    setNumber(file, place, width, number);
  mendChecksums(file);
  return file;
}

TEST(ModelFile, NamesANewerVersionWhateverFollowsIt)
{
  const Bytes file = ballModels().file;
  ASSERT_EQ(numberAt(file, header::version, 4), 2U);
  expectRefusal(ModelFile::fromBytes(changed(file, {{header::version, 4, 3}, {header::surfaces, 8, ~0ULL}})),
                Status::NewerFile, "version 3");
  expectRefusal(ModelFile::fromBytes(changed(file, {{header::version, 4, ~0U}})), Status::NewerFile,
                "version 4294967295");
}

TEST(ModelFile, NamesWhatIsWrongWithItsHeader)
{
  constexpr auto nan = std::bit_cast<std::uint64_t>(std::numeric_limits<double>::quiet_NaN());
  const Bytes file = ballModels().file;
  const MemoryCap cap(rlim_t{64} << 20);
  for (const auto& [change, word] :
       std::initializer_list<std::pair<Change, const char*>>{{{header::version, 4, 0}, "version"},
                                                             {{header::surfaces, 1, 3}, "isovalue"},
                                                             {{header::isovalue, 8, nan}, "isovalue"},
                                                             {{header::componentSize, 8, ~0ULL}, "component"},
                                                             {{header::name, 4, ~0U}, "shorter"},
                                                             {{header::side, 1, 2}, "side"},
                                                             {{header::size, 4, 1}, "size"},
                                                             {{header::size + 4, 4, ~0U}, "size"},
                                                             {{header::size + 8, 4, 0x7fffffff}, "size"},
                                                             {{header::size, 8, 0x1000000010000000}, "size"},
                                                             {{header::origin, 8, nan}, "frame"},
                                                             {{header::axes, 8, 0}, "frame"},
                                                             {{header::coordinates, 4, ~0U}, "shorter"},
                                                             {{header::distances, 4, ~0U}, "shorter"},
                                                             {{header::distances, 4, 0}, "tolerances"},
                                                             {{header::distances + 8, 4, 0}, "tolerances"}})
  {
    SCOPED_TRACE(change.place);
    expectRefusal(ModelFile::fromBytes(changed(file, {change}), oneThread), Status::DamagedFile, word);
  }
  Bytes longer = file;
  longer.push_back(0);
  expectRefusal(ModelFile::fromBytes(longer, oneThread), Status::DamagedFile, "goes on");
}

TEST(ModelFile, AllocatesNothingByTheCountsOrTheSizeThatItClaims)
{
  const Bytes file = ballModels().file;
  for (std::size_t count = 0; count < 5; ++count)
    for (const std::uint64_t number : {0ULL, ~0ULL >> 1, ~0ULL})
      EXPECT_EQ(expectHarmless(changed(file, {{header::counts + 8 * count, 8, number}})).meshes, 5);
  using Size = std::array<std::uint64_t, 3>;
  for (const auto& [x, y, z] : {Size{1 << 28, 256, 256}, Size{2, 2, 1 << 28}, Size{16'385, 16'385, 16'385},
                                Size{1 << 22, 1 << 22, 1}, Size{2, 2, 1}})
    expectHarmless(changed(file, {{header::size, 4, x}, {header::size + 4, 4, y}, {header::size + 8, 4, z}}));
}

/// Of the cells' corners, whatever their order and that of the points.
std::uint64_t digestOf(const CellView& mesh)
{
  std::uint64_t digest = 0;
  for (std::size_t cell = 0; cell < mesh.cellCount(); ++cell)
  {
    std::uint64_t sum = 0;
    for (const std::int32_t point : mesh.cells.subspan(cell * mesh.corners, mesh.corners))
      for (int axis = 0; axis < 3; ++axis)
        sum += std::llround(mesh.point(point)[axis] * 0x1p20) * (std::int64_t{1} << 10 * axis);
    digest += (sum ^ sum >> 17) * 0x9e3779b97f4a7c15;
  }
  return digest;
}

/// Of each refinement, and with the topology. How far a mesh's points keep from a pinch is no part of the
/// file.
std::uint64_t digestOf(ModelFile& file, const ReferenceField& field)
{
  std::uint64_t digest = 0;
  for (IntervalOptions options : everyBand({}, 1, 0.1))
    for (const bool topology : {false, true})
    {
      options.preserveTopology = topology;
      options.layout.precision = Precision::Double;
      digest *= 31;
      if (file.subject().interval)
        digest += digestOf(cellsOf(valueOf(file.intervalVolume(options))));
      else
      {
        SurfaceOptions asked = surfacesOf(options);
        asked.stencils = true;
        digest += digestOf(cellsOf(withPinchesClosed(valueOf(file.isosurface(asked)), field)));
      }
    }
  return digest;
}

TEST(ModelFile, OfVersion1OpensUnchanged)
{
  const std::map<std::string, std::pair<ModelCounts, std::uint64_t>> frozen{
      {"surface", {{593, 579, 4, 1329}, 0xcf35a27a1583c280}},
      {"interval", {{422, 112, 2, 564}, 0xb8c961fc5c333a20}},
      {"image", {{248, 146, 6, 338}, 0xec620ab189154d40}},
      {"image-interval", {{181, 45, 1, 214}, 0xe7b9681def694bfa}},
      {"missing-uneven", {{251, 148, 2, 496}, 0xcdf12551eea16f80}},
  };
  for (const SampleModel& sample : sampleModels())
  {
    SCOPED_TRACE(sample);
    ModelFile file =
        valueOf(ModelFile::open(fs::path(ISODIAMOND_TEST_DATA) / "Version1" / (sample.name + ".isod")));
    ASSERT_FALSE(HasFailure());
    EXPECT_FALSE(file.cutShort());
    EXPECT_TRUE(file.subject() == sample.subject);
    const auto& [counts, digest] = frozen.at(sample.name);
    EXPECT_TRUE(file.counts() == counts);
    EXPECT_EQ(digestOf(file, ReferenceField(sample.volume())), digest);
  }
}

TEST(ModelFile, OfVersion2OpensToTheModelThatItWasMadeOf)
{
  for (const SampleModel& sample : sampleModels())
  {
    SCOPED_TRACE(sample);
    const fs::path path = fs::path(ISODIAMOND_TEST_DATA) / "Version2" / (sample.name + ".isod");
    ModelFile file = valueOf(ModelFile::open(path));
    ASSERT_FALSE(HasFailure());
    const Model built = buildModels(sample.volume(), sample.subject).minimal;
    IntervalOptions full;
    full.refinement = Refinement::FullResolution;
    if (sample.subject.interval)
      EXPECT_EQ(digestOf(cellsOf(valueOf(file.intervalVolume(full)))),
                digestOf(cellsOf(valueOf(built.intervalVolume(full)))));
    else
      EXPECT_TRUE(haveSameBytes(valueOf(file.isosurface(fullResolution({}))),
                                valueOf(built.isosurface(fullResolution({})))));
    EXPECT_TRUE(valueOf(encodeModel(valueOf(file.model()))) == readBytes(path));
  }
}

TEST(ModelFile, InLanesIsTheSameOnAnyNumberOfThreads)
{
  const Grid<float> grid = smoothField({40, 36, 33}, 1, 9);
  const Model model = buildModels(grid.volume(), surfaceAt(0)).minimal;
  const Control threads{4, {}};
  for (const std::size_t lanes : {2, 5})
  {
    const Bytes file = valueOf(encodeModel(model, threads, lanes));
    ASSERT_FALSE(HasFailure());
    EXPECT_EQ(file[chunksOf(file).back().begin + 9], lanes);
    EXPECT_TRUE(valueOf(encodeModel(model, oneThread, lanes)) == file);
    const Model read = valueOf(valueOf(ModelFile::fromBytes(file)).model(threads));
    EXPECT_TRUE(valueOf(encodeModel(read)) == valueOf(encodeModel(model)));
  }
}

TEST(ModelFile, OfVersion1ClaimsNoDistanceEvenWhenSavedAgain)
{
  ModelFile file = valueOf(ModelFile::open(fs::path(ISODIAMOND_TEST_DATA) / "Version1" / "surface.isod"));
  ModelFile again = valueOf(ModelFile::fromBytes(valueOf(encodeModel(valueOf(file.model())))));
  for (const SurfaceOptions& options :
       {fullResolution({}), byDistance({}, 0.5), decimated(byDistance({}, 2))})
  {
    const Surface surface = valueOf(file.isosurface(options));
    EXPECT_TRUE(std::isnan(surface.distanceBound));
    EXPECT_TRUE(haveSameBytes(valueOf(again.isosurface(options)), surface));
  }
  ModelFile interval =
      valueOf(ModelFile::open(fs::path(ISODIAMOND_TEST_DATA) / "Version1" / "interval.isod"));
  EXPECT_TRUE(std::isnan(valueOf(interval.intervalVolume({})).distanceBound));
}

TEST(ModelFile, ThatTheFuzzerFoundIsHarmless)
{
  int count = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(fs::path(ISODIAMOND_TEST_DATA) / "Findings"))
  {
    SCOPED_TRACE(entry.path());
    Bytes file = readBytes(entry);
    mendChecksums(file);
    expectHarmless(file);
    ++count;
  }
  EXPECT_GT(count, 0);
}

class Saving : public ::testing::Test
{
protected:
  Saving() { writeBytes(path_, old_); }

  [[nodiscard]] std::ptrdiff_t countFiles() const
  {
    return std::distance(fs::directory_iterator(folder_.path()), fs::directory_iterator());
  }

  /// Saves in a process of its own, after `prepare()`. Returns its wait status; it exits with the call's
  /// Status.
  [[nodiscard]] int saveInChild(void (*prepare)()) const
  {
    const pid_t child = fork();
    if (child == 0)
    {
      prepare();
      std::_Exit(static_cast<int>(saveModel(models_.minimal, path_, oneThread).status));
    }
    int status = 0;
    EXPECT_TRUE(child > 0 && waitpid(child, &status, 0) == child);
    return status;
  }

  Models models_ = ballModels();
  ScratchFolder folder_;
  fs::path path_ = folder_.path() / "ball é.isod";
  Bytes old_ = Bytes(100'000, 7);
};

TEST_F(Saving, ReplacesTheOldFileAndLeavesNoOther)
{
  EXPECT_EQ(valueOf(saveModel(models_.relevant, path_)), models_.file.size());
  EXPECT_TRUE(readBytes(path_) == models_.file);
  EXPECT_EQ(countFiles(), 1);

  ModelFile file = valueOf(ModelFile::open(path_));
  fs::remove(path_);
  EXPECT_TRUE(haveSameBytes(valueOf(file.isosurface({})), valueOf(models_.minimal.isosurface({}))));
}

TEST_F(Saving, ToAFullDiskLeavesTheOldFileWhole)
{
  mockWrite = [](int descriptor, const void* bytes, std::size_t count) -> ssize_t
  {
    errno = ENOSPC;
    return lseek(descriptor, 0, SEEK_CUR) == 0 ? __real_write(descriptor, bytes, count / 2) : -1;
  };
  const Result<std::size_t> result = saveModel(models_.minimal, path_, oneThread);
  mockWrite = nullptr;
  EXPECT_EQ(result.status, Status::FileError);
  EXPECT_NE(result.message.find("No space"), std::string::npos) << result.message;
  EXPECT_TRUE(readBytes(path_) == old_);
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Saving, PastTheLimitOnAFilesSizeLeavesTheOldFileWhole)
{
  const int status = saveInChild(
      []
      {
        const rlimit limit{100, 100};
        setrlimit(RLIMIT_FSIZE, &limit);
      });
  EXPECT_TRUE(WIFEXITED(status) && WEXITSTATUS(status) == static_cast<int>(Status::FileError)) << status;
  EXPECT_TRUE(readBytes(path_) == old_);
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Saving, ThroughALinkKeepsItAndThePermissions)
{
  const fs::path link = folder_.path() / "link.isod";
  fs::create_symlink(path_.filename(), link);
  const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(path_, own);
  valueOf(saveModel(models_.minimal, link));
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_TRUE(readBytes(path_) == models_.file);
  EXPECT_EQ(fs::status(path_).permissions(), own);
}

TEST_F(Saving, ThatIsKilledLeavesTheOldFileWhole)
{
  const int status = saveInChild(
      []
      {
        mockWrite = [](int descriptor, const void* bytes, std::size_t count) -> ssize_t
        { return __real_write(descriptor, bytes, count / 2) < 0 ? -1 : std::raise(SIGKILL); };
      });
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) << status;
  EXPECT_TRUE(readBytes(path_) == old_);
  EXPECT_EQ(valueOf(saveModel(models_.minimal, path_)), models_.file.size());
  EXPECT_TRUE(readBytes(path_) == models_.file);
  EXPECT_EQ(countFiles(), 1);
}

TEST_F(Saving, ThatIsCancelledLeavesTheOldFileWhole)
{
  for (int stop = 0; !HasFailure(); ++stop)
  {
    int calls = 0;
    const Status status =
        saveModel(models_.minimal, path_, {1, [&](double) { return calls++ != stop; }}).status;
    EXPECT_TRUE(readBytes(path_) == (status == Status::Ok ? models_.file : old_)) << "at report " << stop;
    EXPECT_EQ(countFiles(), 1);
    if (status == Status::Ok && stop > 0)
      break;
    EXPECT_EQ(status, Status::Cancelled);
  }
}

TEST_F(Saving, WhereNoFileCanBeNamesThePlace)
{
  fs::create_directory(folder_.path() / "folder");
  for (const fs::path& path : {folder_.path() / "absent" / "ball.isod", folder_.path() / "folder"})
  {
    const Result<std::size_t> result = saveModel(models_.minimal, path);
    EXPECT_EQ(result.status, Status::FileError);
    EXPECT_NE(result.message.find(path.filename()), std::string::npos) << result.message;
  }
  EXPECT_FALSE(saveModel(Model(), path_).ok());
  EXPECT_TRUE(readBytes(path_) == old_);
  EXPECT_EQ(countFiles(), 2);
}

} // namespace
} // namespace isodiamond
