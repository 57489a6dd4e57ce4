#include "Core/Pieces/SmallComponents.h"

#include "Core/Support/DisjointSets.h"

#include <unordered_map>

namespace isodiamond
{
namespace
{

/// A connected component of one subdomain that is small there, and reaches a seam.
struct Speck
{
  /// How many of its samples the subdomain keeps.
  std::int64_t size = 0;
  /// The samples that other subdomains have too, by their indices in the volume.
  std::vector<std::int64_t> shared;
  std::vector<SampleWord> samples;
};

template <class Function>
void forEachSample(const SampleWord& samples, const Domain& domain, const Function& function)
{
  forEachBit(samples.bits, [&](int bit) { function(domain.held.at(64 * samples.word + bit)); });
}

/// Adds the small components that reach no seam to `moved` and to `removed`, and returns the others.
std::vector<Speck> findSpecks(const Bits& inside, bool side, const Coverage& coverage,
                              std::int64_t minimumSize, std::vector<SampleWord>& moved, std::int64_t& removed,
                              Job& job)
{
  const Domain& domain = coverage.domain();
  const Window inner = domain.awayFromSeams(1);
  std::vector<std::pair<std::int64_t, SampleWord>> found;
  std::unordered_map<std::int64_t, std::size_t> numbers;
  const auto note = [&](std::int64_t set, SampleWord samples)
  {
    found.emplace_back(set, samples);
    forEachSample(samples, domain,
                  [&](Int3 sample)
                  {
                    if (!inner.contains(sample))
                      numbers.try_emplace(set, numbers.size());
                  });
  };
  removed += findSmallComponents(inside, side, coverage, minimumSize, note, job);
  removed -= std::ssize(numbers);

  std::vector<Speck> specks(numbers.size());
  for (const auto& [set, samples] : found)
  {
    const auto number = numbers.find(set);
    (number == numbers.end() ? moved : specks[number->second].samples).push_back(samples);
  }
  for (Speck& speck : specks)
    for (const SampleWord& samples : speck.samples)
      forEachSample(samples, domain,
                    [&](Int3 sample)
                    {
                      speck.size += int{domain.keeps(sample)};
                      if (!inner.contains(sample))
                        speck.shared.push_back(domain.index(sample));
                    });
  return specks;
}

/// The specks of all processes, joined where they share a sample.
class Verdicts
{
public:
  /// For each speck, a message has its size and its shared samples, each with how many subdomains have it.
  Verdicts(const std::vector<Bytes>& messages, std::int64_t minimumSize)
  {
    std::vector<std::int64_t> sizes;
    std::vector<std::array<std::int64_t, 3>> mentions;
    for (const Bytes& bytes : messages)
    {
      for (Received message(bytes); !message.done();)
      {
        sizes.push_back(message.value<std::int64_t>());
        for (const auto& [sample, subdomains] : message.list<std::array<std::int64_t, 2>>())
          mentions.push_back({sample, subdomains, std::ssize(sizes) - 1});
      }
      firsts_.push_back(std::ssize(sizes));
    }
    std::ranges::sort(mentions);
    DisjointSets sets(std::ssize(sizes));
    for (std::size_t first = 0, end = 0; first < mentions.size(); first = end)
    {
      for (; end < mentions.size() && mentions[end][0] == mentions[first][0]; ++end)
        sets.unite(mentions[first][2], mentions[end][2]);
      // A subdomain that does not mention the sample has it in a large component.
      if (static_cast<std::int64_t>(end - first) < mentions[first][1])
        sizes[mentions[first][2]] = minimumSize;
    }
    for (std::int64_t speck = 0; speck < std::ssize(sizes); ++speck)
      if (const std::int64_t set = sets.find(speck); set != speck)
        sizes[set] += std::min(sizes[speck], std::max<std::int64_t>(minimumSize - sizes[set], 0));
    for (std::int64_t speck = 0; speck < std::ssize(sizes); ++speck)
    {
      small_.push_back(sizes[sets.find(speck)] < minimumSize ? 1 : 0);
      removed_ += int{small_.back() != 0 && sets.find(speck) == speck};
    }
  }

  /// For each process, a byte for each of its specks: whether it is small in the whole.
  [[nodiscard]] std::vector<Bytes> answers() const
  {
    std::vector<Bytes> messages;
    for (std::size_t process = 0; process + 1 < firsts_.size(); ++process)
      messages.emplace_back(small_.begin() + firsts_[process], small_.begin() + firsts_[process + 1]);
    return messages;
  }

  [[nodiscard]] std::int64_t removed() const { return removed_; }

private:
  std::vector<std::ptrdiff_t> firsts_{0};
  Bytes small_;
  std::int64_t removed_ = 0;
};

/// Of the specks that reach a seam, moves those that are small in the whole. The first process gets their
/// number, and the others 0.
std::int64_t moveSharedSpecks(const std::vector<std::vector<Speck>>& specks, const Subdomains& subdomains,
                              std::int64_t minimumSize, Cleaning& cleaning, int turn,
                              Collectives& collectives)
{
  Bytes message;
  for (std::size_t own = 0; own < subdomains.count(); ++own)
  {
    const std::vector<std::size_t> neighbors = subdomains.neighborsOf(own);
    for (const Speck& speck : specks[own])
    {
      std::vector<std::array<std::int64_t, 2>> shared;
      shared.reserve(speck.shared.size());
      for (const std::int64_t sample : speck.shared)
        shared.push_back({sample, 1 + std::ranges::count_if(neighbors,
                                                            [&](std::size_t other) {
                                                              return subdomains.all()[other].own.contains(
                                                                  subdomains.whole().at(sample));
                                                            })});
      send(message, speck.size);
      sendList(message, shared);
    }
  }
  const Verdicts verdicts(collectives.toFirst(std::move(message)), minimumSize);
  const Bytes small = collectives.exchange(verdicts.answers())[0];
  std::size_t next = 0;
  for (std::size_t own = 0; own < subdomains.count(); ++own)
    for (const Speck& speck : specks[own])
      if (small[next++] != 0)
        std::ranges::copy(speck.samples, std::back_inserter(cleaning.moved[own][turn]));
  return verdicts.removed();
}

/// Tells each subdomain of the samples beyond its seams that have moved.
void moveHalos(const Subdomains& subdomains, Cleaning& cleaning, int turn, Collectives& collectives)
{
  struct Notice
  {
    std::size_t subdomain;
    std::int64_t sample;
  };
  std::vector<Bytes> messages(collectives.size());
  for (std::size_t own = 0; own < subdomains.count(); ++own)
  {
    const Domain domain = subdomains.domain(own);
    for (const std::size_t number : subdomains.neighborsOf(own))
    {
      const Domain other = domainOf(subdomains.all()[number], subdomains.whole());
      for (const SampleWord& samples : cleaning.moved[own][turn])
        forEachSample(
            samples, domain,
            [&](Int3 sample)
            {
              if (other.held.contains(sample) && !other.own.contains(sample))
                send(messages[subdomains.all()[number].process], Notice{number, other.held.index(sample)});
            });
    }
  }
  for (const Bytes& bytes : collectives.exchange(std::move(messages)))
    for (Received message(bytes); !message.done();)
    {
      const auto [number, sample] = message.value<Notice>();
      cleaning.moved[subdomains.localIndexOf(number)][turn].push_back(
          {sample >> 6, std::uint64_t{1} << (sample & 63)});
    }
}

} // namespace

Cleaning findCleaning(Subdomains& subdomains, double isovalue, std::int64_t minimumSize,
                      Collectives& collectives, Job& job)
{
  Cleaning cleaning;
  cleaning.moved.resize(subdomains.count());
  std::int64_t removed = 0;
  for (int turn = 0; turn < 2; ++turn)
  {
    const Job::Stage stage = Job::Stage::part(job, turn, 2);
    std::vector<std::vector<Speck>> specks(subdomains.count());
    subdomains.forEach(
        [&](std::size_t own)
        {
          const Field& field = subdomains.load(own, job).tables.field(job);
          Bits inside = job.quietly(
              [&] { return samplesFrom(field.samples(), field.domain().held.count(), isovalue, job); });
          for (const SampleWord& samples : cleaning.moved[own][0])
            inside.words()[samples.word] &= ~samples.bits;
          specks[own] = findSpecks(inside, turn == 0, field.coverage(), minimumSize,
                                   cleaning.moved[own][turn], removed, job);
        },
        job);
    removed += moveSharedSpecks(specks, subdomains, minimumSize, cleaning, turn, collectives);
    moveHalos(subdomains, cleaning, turn, collectives);
  }
  cleaning.removed = collectives.sum(removed);
  return cleaning;
}

} // namespace isodiamond
