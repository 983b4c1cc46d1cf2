// Times QuantLib's inhomogeneous Gaussian pool model on six tranches. Reads one flat hazard rate a name from standard
// input, and prints the best time in milliseconds and the six par spreads as JSON.
#include <ql/currencies/europe.hpp>
#include <ql/experimental/credit/inhomogeneouspooldef.hpp>
#include <ql/experimental/credit/midpointcdoengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/credit/flathazardrate.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/thirty360.hpp>
#include <ql/version.hpp>

#include <chrono>
#include <iostream>

using namespace QuantLib;

const Real CORRELATION = 0.3, RECOVERY = 0.4, RATE = 0.04;
const std::vector<Real> STRIKES = {0, 0.03, 0.07, 0.10, 0.15, 0.30, 1};
// QuantLib's own CDO test uses 200 buckets and 50 factor steps on [-5, 5].
const Size BUCKETS = 200, FACTOR_STEPS = 50;

int main() {
  const Date today(15, January, 2020);
  Settings::instance().evaluationDate() = today;
  const Thirty360 dayCount(Thirty360::BondBasis);
  const Handle<YieldTermStructure> discount(ext::make_shared<FlatForward>(today, RATE, dayCount));
  const Schedule schedule = MakeSchedule().from(today).to(today + 5 * Years).withTenor(3 * Months).withCalendar(NullCalendar());

  const auto pool = ext::make_shared<Pool>();
  const NorthAmericaCorpDefaultKey key(EURCurrency(), SeniorSec, Period(), 1);
  std::vector<std::string> names;
  for (Real hazard; std::cin >> hazard;) {
    const Handle<DefaultProbabilityTermStructure> curve(ext::make_shared<FlatHazardRate>(today, hazard, dayCount));
    names.push_back(std::to_string(names.size()));
    pool->add(names.back(), Issuer({{key, curve}}), key);
  }

  const Handle<Quote> correlation(ext::make_shared<SimpleQuote>(CORRELATION));
  const auto copula = ext::make_shared<GaussianConstantLossLM>(
      correlation, std::vector<Real>(names.size(), RECOVERY), LatentModelIntegrationType::GaussianQuadrature, names.size());

  double best = 1e99;
  std::vector<Real> spreads;
  for (int run = 0; run < 4; run++) {
    spreads.clear();
    const auto start = std::chrono::steady_clock::now();
    for (Size i = 1; i < STRIKES.size(); i++) {
      const auto basket = ext::make_shared<Basket>(today, names, std::vector<Real>(names.size(), 1), pool, STRIKES[i - 1], STRIKES[i]);
      basket->setLossModel(ext::make_shared<IHGaussPoolLossModel>(copula, BUCKETS, 5., -5., FACTOR_STEPS));
      SyntheticCDO tranche(basket, Protection::Seller, schedule, 0, 0.05, dayCount, Unadjusted);
      tranche.setPricingEngine(ext::make_shared<MidPointCDOEngine>(discount));
      spreads.push_back(tranche.fairPremium());
    }
    best = std::min(best, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }

  std::cout << "{\"version\":\"" << QL_VERSION << "\",\"milliseconds\":" << best << ",\"spreads\":[";
  for (Size i = 0; i < spreads.size(); i++) std::cout << (i ? "," : "") << spreads[i];
  std::cout << "]}\n";
}
