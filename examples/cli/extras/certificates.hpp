#pragma once

// What `--certificate` does in every driver that has it.

#include <optional>
#include <sstream>
#include <string>

#include <graphopt/io/certificates.hpp>

#include "../job.hpp"
#include "../output.hpp"

namespace cli {

/// Replaces `file` by the certificate of `found`. `kind` is what else its writer needs.
template <class Result, class... Kind>
void save_certificate(output& file, const Result& found, Kind... kind) {
  const graphopt::io::certificate_claim<decltype(found.objective)> claim{
      found.bound.value(), found.status == graphopt::status::optimal};
  std::ostringstream text;
  graphopt::io::write_certificate(text, found.certificate, claim, kind...);
  file.write(text.view());
  file.commit();
}

/// Duals are checked only against an optimal solution, so a run that was stopped has no
/// certificate.
inline void warn_of_no_proof(job& current) {
  current.warn("the search was stopped before its proof, so no certificate is written");
}

template <class Result>
void save_if_proved(job& current, output& file, const Result& found, bool is_proved) {
  if (is_proved) {
    save_certificate(file, found);
  } else {
    warn_of_no_proof(current);
  }
}

/// Returns `read(text)` for the certificate that is to be checked.
template <class Read>
auto load_certificate(const job& current, Read read) {
  const std::string& path = current.chosen().certificate;
  return naming_file(path, [&] { return read(read_text(path)); });
}

[[noreturn]] inline void refuse_certificate(const job& current, const std::string& cause) {
  throw graphopt::io::read_error(cause, 0, shown_name(current.chosen().certificate));
}

/// Gives `checked` the bound that its certificate `proved`, unless that is less than it claims.
template <class Result, class Number>
void accept_claim(const job& current, const graphopt::io::certificate_claim<Number>& claim,
                  std::optional<Number> proved, bool minimises, Result& checked) {
  using graphopt::nearly_equal;
  using graphopt::io::number_text;
  if (!proved)
    refuse_certificate(current, "the certificate does not hold for this graph and these options");
  const bool proves_less = minimises ? *proved < claim.bound : *proved > claim.bound;
  if (proves_less && !nearly_equal(*proved, claim.bound)) {
    refuse_certificate(current, "the certificate claims the bound " + number_text(claim.bound) +
                                    ", but for this graph and these options it proves " +
                                    number_text(*proved));
  }
  const bool is_optimal = nearly_equal(*proved, checked.objective);
  if (claim.is_optimal && !is_optimal) {
    refuse_certificate(current, "the certificate claims an optimum, but proves the bound " +
                                    number_text(*proved) + " for a solution of " +
                                    number_text(checked.objective));
  }
  checked.bound = is_optimal ? checked.objective : *proved;
  checked.status = is_optimal ? graphopt::status::optimal : graphopt::status::feasible;
}

}  // namespace cli
