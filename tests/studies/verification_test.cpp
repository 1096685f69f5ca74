#include "studies/verification/suite.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

TEST(Check, InfinityAndNotANumberFail) {
  EXPECT_EQ(exit_status_for({{"near", 1.05, 1, 0.1, ""}}), 0);
  for (const double bad : {1.2, HUGE_VAL, std::nan("")}) {
    const std::vector<Check> checks = {{"near", 1, 1, 0.1, ""}, {"bad", bad, 1, 0.1, ""}};
    EXPECT_STREQ(verdict_on(checks), "fail");
    EXPECT_EQ(exit_status_for(checks), 1);
  }
  EXPECT_FALSE((Check{"both", HUGE_VAL, HUGE_VAL, HUGE_VAL, ""}).passes());
  EXPECT_FALSE((Check{"reference", 1, std::nan(""), 1, ""}).passes());
}

std::vector<Check> with_one_entry_times(const std::string& topic, double factor) {
  const TableMaker tampered = [factor](const Model& model, int degree) {
    CollisionTables tables(model, degree);
    for (const Species s : both_species) {
      *tables.like[s]({0, 2, 0}, {0, 0, 0}, {0, 2, 0}) *= factor;
      tables.unlike[s]({1, 0, 0}, {0, 0, 0}, {0, 0, 0})[1] *= factor;
    }
    return tables;
  };
  for (const Topic& candidate : all_topics())
    if (candidate.name == topic) return candidate.run(tampered);
  throw std::out_of_range("no topic is named " + topic);
}

TEST(Verify, ItFailsOnAWrongTableAndOnANaN) {
  for (const char* topic : {"Maxwell molecules", "two Maxwellians"}) {
    EXPECT_STREQ(verdict_on(with_one_entry_times(topic, 1)), "pass");
    EXPECT_STREQ(verdict_on(with_one_entry_times(topic, 1 + 1e-6)), "fail");
    EXPECT_STREQ(verdict_on(with_one_entry_times(topic, std::nan(""))), "fail");
  }
  EXPECT_STREQ(verdict_on(with_one_entry_times("relaxation", std::nan(""))), "fail");
}

TEST(Verify, ValuesOfTheSameMethodCountAsRegressionValues) {
  using testing::Each, testing::Field;
  EXPECT_THAT(with_one_entry_times("limit coefficients", 1), Each(Field(&Check::kind, Evidence::regression)));
  EXPECT_THAT(with_one_entry_times("Maxwell molecules", 1), Each(Field(&Check::kind, Evidence::exact)));
}

class SlowVerify : public testing::TestWithParam<std::size_t> {};

TEST_P(SlowVerify, EveryCheckPasses) {
  const std::vector<Check> checks = all_topics()[GetParam()].run();
  EXPECT_FALSE(checks.empty());
  for (const Check& check : checks)
    EXPECT_TRUE(check.passes()) << check.name << ": " << check.computed << " against " << check.reference;
}

INSTANTIATE_TEST_SUITE_P(Topics, SlowVerify, testing::Range<std::size_t>(0, all_topics().size()));

}  // namespace
}  // namespace epochal
