#include <algorithm>
#include <cstdint>
#include <vector>

#include <doctest/doctest.h>

#include <graphopt/detail/search/schedule.hpp>

using namespace graphopt;
using namespace graphopt::detail;

namespace {

constexpr std::uint64_t round_work = 100'000;
constexpr std::uint64_t usual_rounds = 10'000;
constexpr std::uint64_t usual_work = usual_rounds * round_work;
constexpr std::uint64_t trial_work = 100 * round_work;

/// A solver that only counts its work. Each round lowers its objective by `gain_a_round`, and each
/// turn of its proof leaves a fixed share of the gap.
struct fake_solver {
  double gain_a_round = 0;
  std::uint64_t gaining_rounds = unlimited;
  double left_by_proof = 1;
  proof_outlook prospect = proof_outlook::good;
  std::uint64_t proved_at = unlimited;  ///< The proof succeeds after this much work.
  std::uint64_t stuck_at = unlimited;   ///< The proof runs out of ideas after this much work.
  std::uint64_t trial_rounds = 0;

  double gap_left = 1;
  std::uint64_t rounds_run = 0;
  std::uint64_t proof_work = 0;
  std::vector<std::uint64_t> turns{};  ///< The work that each turn was offered, in order.

  [[nodiscard]] bool is_proved() const { return proof_work >= proved_at; }
  [[nodiscard]] double gap() const { return gap_left; }
  [[nodiscard]] std::uint64_t rounds() const { return rounds_run; }
  [[nodiscard]] bool can_prove() const { return proof_work < stuck_at; }
  [[nodiscard]] proof_outlook outlook() const { return prospect; }
  static double proof_share() { return 0.5; }

  /// It goes on while a round gains 1.
  [[nodiscard]] default_effort effort() const {
    return {trial_work, 100, usual_rounds, usual_work, trial_rounds};
  }

  [[nodiscard]] double objective() const {
    return -gain_a_round * static_cast<double>(std::min(rounds_run, gaining_rounds));
  }

  std::uint64_t search(std::uint64_t work, std::uint64_t last_round) {
    REQUIRE(rounds_run < last_round);
    const std::uint64_t count = std::min(work / round_work + 1, last_round - rounds_run);
    turns.push_back(work);
    rounds_run += count;
    return count * round_work;
  }

  std::uint64_t prove(std::uint64_t work) {
    REQUIRE((can_prove() && !is_proved()));
    turns.push_back(work);
    proof_work += work;
    gap_left *= left_by_proof;
    return work;
  }

  [[nodiscard]] std::uint64_t search_work() const { return rounds_run * round_work; }

  [[nodiscard]] double share_of_proof() const {
    return static_cast<double>(proof_work) / static_cast<double>(proof_work + search_work());
  }
};

/// Runs the schedule, and stops it once `most_work` is done in all.
fake_solver run(fake_solver solver, proof_effort effort = proof_effort::affordable,
                search_options options = {}, std::uint64_t most_work = 1000 * usual_work) {
  options.should_stop = [&] { return solver.proof_work + solver.search_work() >= most_work; };
  budget limits(options);
  search_and_prove(solver, effort, limits);
  return solver;
}

/// Whether `work` has reached `goal`, and passed it by no more than a turn or two.
bool is_about(std::uint64_t work, std::uint64_t goal) {
  return goal <= work && work < goal + goal / 3;
}

}  // namespace

TEST_CASE("without limits, the search ends once its second half has gained too little") {
  constexpr auto hopeless = proof_outlook::hopeless;
  CHECK(is_about(run({.prospect = hopeless}).search_work(), trial_work));
  CHECK(is_about(run({.gain_a_round = 0.5, .prospect = hopeless}).search_work(), trial_work));
  CHECK(is_about(run({.prospect = hopeless, .trial_rounds = 900}).rounds_run, 900));
  CHECK(run({.gain_a_round = 2, .prospect = hopeless}).rounds_run == usual_rounds);
  const auto rounds =
      run({.gain_a_round = 1000, .gaining_rounds = 500, .prospect = hopeless}).rounds_run;
  CHECK((rounds > 900 && rounds < 1200));
  CHECK(run({.prospect = hopeless}, proof_effort::affordable, {.iterations = 7000}).rounds_run ==
        7000);
}

TEST_CASE("without limits, a proof keeps its budget only while it may arrive") {
  const fake_solver hopeless =
      run({.gain_a_round = 2, .left_by_proof = 0.5, .prospect = proof_outlook::hopeless});
  CHECK(hopeless.proof_work > 0);
  CHECK(hopeless.proof_work < hopeless.search_work() / 2);
  const fake_solver creeping = run({.left_by_proof = 0.999, .prospect = proof_outlook::open});
  CHECK(is_about(creeping.proof_work, schedule_tuning::trial_proof_work));
  CHECK(is_about(run({.left_by_proof = 0.8, .prospect = proof_outlook::open}).proof_work,
                 usual_work));
  // A branching shows no progress, and needs the search beside it.
  const fake_solver branching = run({});
  CHECK(is_about(branching.proof_work, usual_work));
  CHECK(branching.search_work() > usual_work / 2);
}

TEST_CASE("a caller who wants no proof does not wait for one once the iterations are over") {
  const fake_solver searched = run({.prospect = proof_outlook::hopeless}, proof_effort::none,
                                   {.time_limit = seconds(1e6), .iterations = 7});
  CHECK(searched.rounds_run == 7);
  CHECK(is_about(searched.proof_work, schedule_tuning::trial_proof_work));
}

TEST_CASE("a proof ends the schedule at once, and a full effort waits for it") {
  CHECK(run({.proved_at = 1}).rounds_run < 10);
  const fake_solver hard{.proved_at = 100 * usual_work};
  CHECK_FALSE(run(hard).is_proved());
  CHECK(run(hard, proof_effort::full).is_proved());
  CHECK(run(hard, proof_effort::full).rounds_run > usual_rounds);
  CHECK(run(hard, proof_effort::full, {.iterations = 7}).rounds_run == 7);
  CHECK(run({.stuck_at = 1}, proof_effort::full).rounds_run == usual_rounds);
}

TEST_CASE("the side that closes the gap gets more of the work") {
  const auto share = [](const fake_solver& solver) {
    return run(solver, proof_effort::affordable, {}, usual_work).share_of_proof();
  };
  CHECK(share({}) == doctest::Approx(0.5).epsilon(0.1));
  CHECK(share({.left_by_proof = 0.8}) > 0.65);
  CHECK(share({.gain_a_round = 0.001}) < 0.35);
  // A bound that only creeps earns nothing.
  CHECK(share({.left_by_proof = 0.9999}) == share({}));
}

TEST_CASE("a run with a time limit first takes the turns of the run without one") {
  for (const auto prospect : {proof_outlook::hopeless, proof_outlook::open, proof_outlook::good}) {
    const fake_solver solver{
        .gain_a_round = 5, .gaining_rounds = 300, .left_by_proof = 0.99, .prospect = prospect};
    const auto plain = run(solver).turns;
    auto timed = run(solver, proof_effort::affordable, {.time_limit = seconds(1e6)}).turns;
    REQUIRE(timed.size() > plain.size());
    timed.resize(plain.size());
    CHECK(timed == plain);
  }
}
