#include "Core/Model/ModelFile.h"

#include "Core/Model/File/BulkCoder.h"
#include "Core/Model/File/Header.h"
#include "Core/Model/ModelQuery.h"
#include "Core/Support/Files.h"

namespace isodiamond
{

class ModelFile::State
{
public:
  explicit State(std::vector<std::uint8_t> bytes) : bytes_(std::move(bytes))
  {
    ChunkReader reader(bytes_);
    base_ = readHeader(reader);
    for (ByteSpan payload; (chunks_.empty() || cutShort()) && reader.next(payload);)
    {
      const bool bulk = base_->hasBulk() && !chunks_.empty() && !payload.empty() && payload[0] == bulkTag;
      const Remainder remainder = bulk ? Remainder{} : takeRemainder(payload, *base_);
      require(chunks_.empty() || !remainder.any || remainder.distance < chunks_.back().remainder.distance,
              "its chunks are out of order");
      chunks_.push_back({remainder, payload.subspan(int{bulk}), bulk});
    }
    if (chunks_.empty())
      failAsTooShort();
    require(cutShort() || reader.atEnd(), "it goes on after its last chunk");
  }

  [[nodiscard]] const ModelBase& base() const { return *base_; }
  [[nodiscard]] bool cutShort() const { return chunks_.back().remainder.any; }
  [[nodiscard]] int chunks() const { return static_cast<int>(chunks_.size()); }
  [[nodiscard]] int decodedChunks() const { return decoded_; }

  [[nodiscard]] std::size_t bytes() const
  {
    return sizeof *this + bytes_.capacity() + chunks_.capacity() * sizeof(Chunk) +
           (coder_ ? coder_->bytes() : 0) + (model_ ? model_->bytes() : base_->bytes());
  }

  [[nodiscard]] ModelSupply supply()
  {
    return [this](const Demand& demand, Job& job) -> const ModelData&
    {
      int count = 1;
      while (count < chunks() && demand.needs(chunks_[count - 1].remainder))
        ++count;
      return *decode(count, job);
    };
  }

  /// Decodes at least `count` chunks.
  const std::shared_ptr<const ModelData>& decode(int count, Job& job)
  {
    if (count <= decoded_)
      return model_;
    // A coder that is stopped halfway is lost, and the next starts over.
    std::unique_ptr<LevelCoder> coder = std::move(coder_);
    const int first = coder ? decoded_ : 0;
    if (!coder)
      coder = std::make_unique<LevelCoder>(*base_, nullptr);
    const Chunk& last = chunks_[count - 1];
    Job::Phases phases(job, {Phase::Reading, when(last.bulk, Phase::Selection), Phase::Counting});
    for (const Chunk& chunk : std::span(chunks_).first(count - int{last.bulk}).subspan(first))
    {
      Decoder decoder(chunk.coded);
      while (coder->level() > (chunk.remainder.any ? chunk.remainder.distance : -1))
        coder->codeLevel(decoder, job);
      decoder.finish();
    }
    phases.start(Phase::Selection);
    const std::vector<BulkDiamonds> bulk =
        last.bulk ? readBulk(last.coded, *coder, job) : std::vector<BulkDiamonds>();
    phases.start(Phase::Counting);
    model_ = std::make_shared<const ModelData>(base_, ModelKind::Minimal, listsOf(*coder, bulk),
                                               last.remainder, job);
    decoded_ = count;
    if (count < chunks())
      coder_ = std::move(coder);
    else
      bytes_ = std::vector<std::uint8_t>();
    return model_;
  }

private:
  struct Chunk
  {
    /// Of the chunks after it.
    Remainder remainder;
    ByteSpan coded;
    bool bulk;
  };

  std::vector<BulkDiamonds> readBulk(ByteSpan coded, LevelCoder& levels, Job& job) const
  {
    std::vector<InLane<Decoder>> decoders;
    for (int lanes = take<std::uint8_t>(coded); lanes > 0; --lanes)
      decoders.emplace_back(takeBytes(coded, take<std::uint32_t>(coded)));
    require(!decoders.empty() && decoders.size() <= mostLanes && coded.empty() && levels.level() >= 0,
            "its last chunk makes no sense");
    std::vector<BulkDiamonds> bulk = codeBulk(std::span(decoders), levels, *base_, nullptr, job);
    for (const Decoder& decoder : decoders)
      decoder.finish();
    return bulk;
  }

  std::vector<std::uint8_t> bytes_;
  std::shared_ptr<const ModelBase> base_;
  std::vector<Chunk> chunks_;
  std::unique_ptr<LevelCoder> coder_;
  std::shared_ptr<const ModelData> model_;
  int decoded_ = 0;
};

namespace
{

constexpr const char* noFile = "No file is open.";

template <class Value, class State, class Work>
Result<Value> ask(const std::unique_ptr<State>& state, const Control& control, const Work& work)
{
  if (!state)
    return {Status::InvalidOption, noFile, {}};
  return Job::run<Value>(control, work);
}

} // namespace

ModelFile::ModelFile() = default;
ModelFile::ModelFile(std::vector<std::uint8_t> bytes) : state_(std::make_unique<State>(std::move(bytes))) {}
ModelFile::ModelFile(ModelFile&&) noexcept = default;
ModelFile& ModelFile::operator=(ModelFile&&) noexcept = default;
ModelFile::~ModelFile() = default;

Result<ModelFile> ModelFile::open(const std::filesystem::path& path, const Control& control)
{
  const auto read = [&](Job&)
  {
    // A foreign file may be huge.
    checkSignature(readFile(path, fileSignature.size()));
    return ModelFile(readFile(path));
  };
  return Job::run<ModelFile>(control, read);
}

Result<ModelFile> ModelFile::fromBytes(std::vector<std::uint8_t> bytes, const Control& control)
{
  return Job::run<ModelFile>(control, [&](Job&) { return ModelFile(std::move(bytes)); });
}

Result<Surface> ModelFile::isosurface(const SurfaceOptions& options, const Control& control)
{
  return ask<Surface>(state_, control, [&](Job& job) { return execute(*query(options), job); });
}

Result<Solid> ModelFile::intervalVolume(const IntervalOptions& options, const Control& control)
{
  return ask<Solid>(state_, control,
                    [&](Job& job)
                    { return execute(*modelQuery(state_->base(), state_->supply(), options), job); });
}

Result<Model> ModelFile::model(const Control& control)
{
  return ask<Model>(state_, control, [&](Job& job) { return Model(state_->decode(state_->chunks(), job)); });
}

std::unique_ptr<Query<Surface>> ModelFile::query(const SurfaceOptions& options)
{
  if (!state_)
    throw Failure(Status::InvalidOption, noFile);
  return modelQuery(state_->base(), state_->supply(), options);
}

const ModelSubject& ModelFile::subject() const
{
  return state_->base().subject;
}

const ModelCounts& ModelFile::counts() const
{
  return state_->base().counts;
}

std::array<Double3, 2> ModelFile::bounds() const
{
  return state_->base().space.bounds();
}

bool ModelFile::cutShort() const
{
  return state_->cutShort();
}

int ModelFile::chunks() const
{
  return state_->chunks();
}

int ModelFile::decodedChunks() const
{
  return state_->decodedChunks();
}

std::size_t ModelFile::bytes() const
{
  return state_->bytes();
}

} // namespace isodiamond
