#include "distributed/shared_orbits.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "rounding/exact_values.h"
#include "rounding/orbits.h"
#include "support/integers.h"

namespace ozfft {
namespace {

using Words = std::vector<int64_t>;

// The words of a claim. The value is that of the orbit's first member: its sign, its exponent, and its bits from the
// top.
enum Field : size_t { kOwnMembers, kFirstMember, kSize, kSign, kTop, kBits };

// A list of words for each rank goes out, and one from each rank comes in.
std::vector<Words> exchange_lists(std::vector<Words>& out, std::vector<Words> in, const Group& group) {
  const auto messages_of = [&](std::vector<Words>& lists) {
    std::vector<Message> messages;
    for (int peer = 0; peer < group.size(); ++peer) {
      Words& list = lists[static_cast<size_t>(peer)];
      const auto bytes = std::as_writable_bytes(std::span(list));
      if (peer != group.rank() && !list.empty()) messages.push_back({peer, bytes.data(), std::ssize(bytes)});
    }
    return messages;
  };
  const auto rank = static_cast<size_t>(group.rank());
  in[rank] = std::move(out[rank]);
  group.exchange(messages_of(out), messages_of(in));
  return in;
}

// The same, where the receivers do not know the lengths.
std::vector<Words> exchange_lists(std::vector<Words> out, const Group& group) {
  std::vector<Words> lengths;
  lengths.reserve(out.size());
  for (const Words& list : out) lengths.push_back({std::ssize(list)});
  std::vector<Words> in = exchange_lists(lengths, std::vector(out.size(), Words(1)), group);
  for (Words& list : in) list.resize(static_cast<size_t>(list.front()));
  return exchange_lists(out, std::move(in), group);
}

// Answers 1 to each claim that is part of a whole orbit, and 0 to the others.
std::vector<Words> referee(const std::vector<Words>& claims, size_t width) {
  struct Claim {
    const int64_t* words;
    int64_t* answer;
  };
  std::vector<Words> answers(claims.size());
  std::vector<Claim> sorted;
  for (size_t rank = 0; rank < claims.size(); ++rank) {
    answers[rank].resize(claims[rank].size() / width);
    for (size_t index = 0; index < answers[rank].size(); ++index)
      sorted.push_back({&claims[rank][index * width], &answers[rank][index]});
  }
  std::sort(sorted.begin(), sorted.end(),
            [](Claim a, Claim b) { return a.words[kFirstMember] < b.words[kFirstMember]; });
  for (auto first = sorted.begin(), end = first; first != sorted.end(); first = end) {
    int64_t agreeing = 0;
    for (; end != sorted.end() && end->words[kFirstMember] == first->words[kFirstMember]; ++end) {
      if (std::equal(end->words + kSize, end->words + width, first->words + kSize)) agreeing += end->words[kOwnMembers];
    }
    for (auto claim = first; claim != end; ++claim) *claim->answer = agreeing == first->words[kSize] ? 1 : 0;
  }
  return answers;
}

// This rank's parts of the orbits of its open outputs.
class OwnOrbits {
 public:
  OwnOrbits(Attempt& attempt, const Box& box, const Shape& shape, int64_t input_quantum, int ranks, Arena& arena)
      : attempt_(attempt),
        box_(box),
        shape_(shape),
        multiples_(attempt.enclosure, shape, input_quantum),
        orbits_(shape, arena),
        width_(kBits + static_cast<size_t>(divide_up(int64_t{kLimbBits} * (attempt.enclosure.values.limbs + 2), 64))),
        seen_(static_cast<size_t>(attempt.out.reals())),
        claims_(static_cast<size_t>(ranks)),
        claimed_(claims_.size()) {}

  // Gives up after `patience` orbits that do not agree. An orbit that it leaves out lacks members, and so stays open.
  std::vector<Words> make_claims(int64_t patience) {
    for (int64_t real = attempt_.next_open(0); real < attempt_.out.reals() && patience >= 0;
         real = attempt_.next_open(real + 1)) {
      if (!seen_[static_cast<size_t>(real)] && !claim(real)) --patience;
    }
    return std::move(claims_);
  }

  [[nodiscard]] size_t width() const { return width_; }

  // Room for an answer to each claim.
  [[nodiscard]] std::vector<Words> unanswered() const {
    std::vector<Words> answers;
    answers.reserve(claimed_.size());
    for (const std::vector<Range>& claims : claimed_) answers.emplace_back(claims.size());
    return answers;
  }

  void accept(const std::vector<Words>& answers) {
    for (size_t rank = 0; rank < answers.size(); ++rank) {
      for (size_t index = 0; index < answers[rank].size(); ++index) {
        if (answers[rank][index] != 0) store(claimed_[rank][index]);
      }
    }
  }

 private:
  // An output that is near zero needs no arithmetic: it is closer than a step to the multiple 0.
  bool read_value(int64_t real, bool negated, Words& words) const {
    words.assign(width_, 0);
    if (attempt_.verdicts[real] == Verdict::near_zero) return true;
    Dyadic value(attempt_.limbs(real), attempt_.enclosure.exponent);
    if (attempt_.verdicts[real] == Verdict::proved || !multiples_.snap(value)) return false;
    const Bits& bits = value.bits();
    if (bits.size == 0) return true;
    words[kSign] = bits.negative != negated ? -1 : 1;
    int64_t position = words[kTop] = bits.top();
    for (size_t index = kBits; index < width_; ++index) words[index] = static_cast<int64_t>(bits.at(position -= 64));
    OZFFT_NEEDS(position <= bits.lowest());
    return true;
  }

  // A walk visits every member equally often, from whichever it starts. It fails at a member that is closed. That loses
  // no zero or tie: the rounding test closes none of those, and each symmetry closes whole orbits.
  bool claim(int64_t start) {
    if (!read_value(start, false, value_)) return false;
    const int shift = shape_.output.parts - 1;
    const int64_t part = start & shift;
    const int64_t whole_start = whole_point(box_, shape_.output.counts, start >> shift) << shift | part;
    Range own = {std::ssize(members_), 0};
    int64_t first_member = whole_start;
    bool first_is_negated = false;
    int64_t visits = 0;
    int64_t returns = 0;
    const auto agrees = [&](int64_t member, bool negated) {
      ++visits;
      returns += member == whole_start ? 1 : 0;
      if (member < first_member) {
        first_member = member;
        first_is_negated = negated;
      }
      const int64_t point = box_point(box_, shape_.output.counts, member >> shift);
      if (point < 0) return true;
      const int64_t real = point << shift | part;
      const bool both_zero = value_[kSign] == 0 && attempt_.verdicts[real] == Verdict::near_zero;
      if (!both_zero && !(read_value(real, negated, other_) && other_ == value_)) return false;
      if (!seen_[static_cast<size_t>(real)]) members_.push_back(real);
      seen_[static_cast<size_t>(real)] = true;
      return true;
    };
    if (!orbits_.all_of(whole_start, agrees)) return false;

    own.count = std::ssize(members_) - own.start;
    if (own.count * returns == visits) {
      store(own);
      members_.resize(static_cast<size_t>(own.start));
      return true;
    }
    value_[kOwnMembers] = own.count;
    value_[kFirstMember] = first_member;
    value_[kSize] = visits / returns;
    if (first_is_negated) value_[kSign] = -value_[kSign];
    const size_t rank = (static_cast<uint64_t>(first_member) * 0x9e3779b97f4a7c15 >> 32) % claims_.size();
    claims_[rank].insert(claims_[rank].end(), value_.begin(), value_.end());
    claimed_[rank].push_back(own);
    return true;
  }

  void store(Range members) {
    for (int64_t index = members.start; index < members.end(); ++index) {
      const int64_t real = members_[static_cast<size_t>(index)];
      if (attempt_.verdicts[real] == Verdict::near_zero) {
        attempt_.close(real);
      } else {
        multiples_.store(attempt_, real);
      }
    }
  }

  Attempt& attempt_;
  const Box& box_;
  const Shape& shape_;
  Multiples multiples_;
  Orbits orbits_;
  size_t width_;  // of a claim
  Words value_;
  Words other_;
  std::vector<bool> seen_;
  Words members_;                            // orbit after orbit
  std::vector<Words> claims_;                // for each referee
  std::vector<std::vector<Range>> claimed_;  // the members of each of those
};

}  // namespace

void settle_shared_exact_values(Attempt& attempt, const Box& box, const Shape& shape, int64_t input_quantum,
                                int64_t patience, const Group& group, Arena& arena) {
  const Arena::Scope scope(arena);
  OwnOrbits own(attempt, box, shape, input_quantum, group.size(), arena);
  std::vector<Words> claims = own.make_claims(patience);
  if (!group.any(std::any_of(claims.begin(), claims.end(), [](const Words& list) { return !list.empty(); }))) return;
  std::vector<Words> answers = referee(exchange_lists(std::move(claims), group), own.width());
  own.accept(exchange_lists(answers, own.unanswered(), group));
}

}  // namespace ozfft
