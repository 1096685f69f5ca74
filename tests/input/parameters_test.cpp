#include "core/text.hpp"
#include "input/sample.hpp"

namespace epochal {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Input with_tables(const std::string& tables, const Settings& settings) {
  return parse_input(tables + "\n" + sample_text, "sample.toml", settings);
}

double light_density(const Input& input) { return input.problem.species.light.populations[0].density({}); }

TEST(Parameters, TheyUseEachOtherInAnyOrder) {
  const std::string tables = "parameters = { a = 'z1 + b', b = '2*z1', z1 = 3 }";
  const Input input = with_tables(tables, {"time.end=a"});
  EXPECT_EQ(input.end, 9);
  EXPECT_THAT(input.warnings, testing::IsEmpty());
  EXPECT_EQ(with_tables(tables, {"time.end=a", "parameters.z1=1"}).end, 3);
  EXPECT_EQ(parse_input(input.resolved_toml, "again").resolved_toml, input.resolved_toml);
}

TEST(Parameters, ACycleIsRefusedWithItsNames) {
  EXPECT_THAT(error_of([] { with_tables("parameters = { a = 'b', b = 'c + 1', c = 'a' }", {}); }),
              HasSubstr("parameters.a: it depends on itself: a uses b uses c uses a"));
}

TEST(Parameters, OneThatUsesAnUncertainOneFollowsItsSamples) {
  const std::string tables = "parameters.b = '2*a'\nuncertain.a = { uniform = [0.1, 0.3] }";
  const Input input = with_tables(tables, {"light.density=b"});
  EXPECT_DOUBLE_EQ(light_density(input.sample({0.25})), 0.5);
  EXPECT_FALSE(input.uncertain[0].in_model);
  EXPECT_TRUE(with_tables(tables, {"model.epsilon=b"}).uncertain[0].in_model);
  EXPECT_THAT(error_of([&] { with_tables(tables, {"time.end=b"}); }), HasSubstr("uncertain"));
}

TEST(Parameters, ACountMayMissItsWholeValueByRounding) {
  const Input input = with_tables("parameters = { L = 0.3, dx = 0.1 }", {"mesh.cells=L/dx", "mesh.length=L"});
  EXPECT_EQ(input.problem.grid.cells[0], 3);
  EXPECT_EQ(sample_with({"velocity.degree=0.3/0.1"}).problem.velocity.degree, 3);
  EXPECT_THAT(error_of([] { sample_with(on_a_mesh({"mesh.cells=1/0.3"})); }), HasSubstr("whole number"));
}

TEST(Parameters, NoneIsIgnoredInSilence) {
  EXPECT_THAT(error_of([] {
                with_tables("parameters = { hot = 2, w = 1 }", {"time.end=hot*w", "parameters.hto=5"});
              }),
              HasSubstr("--set: parameters.hto: no expression uses it; did you mean parameters.hot?"));
  for (const Settings& settings : {Settings{}, Settings{"parameters.spare=2"}})
    EXPECT_THAT(with_tables("parameters.spare = 1", settings).warnings, ElementsAre(HasSubstr("spare: no expression")));
  EXPECT_THAT(sample_with({"uncertain.a={normal=[1, 1]}"}).warnings, ElementsAre(HasSubstr("uncertain.a: no expr")));
}

TEST(Parameters, ASettingWinsOverTheKeyThatExcludesIt) {
  const Input input = sample_with({"model.mass_ratio=400"});
  EXPECT_EQ(input.problem.model.epsilon, 0.05);
  EXPECT_EQ(parse_input(input.resolved_toml, "again", {"model.epsilon=0.2"}).problem.model.epsilon, 0.2);
  const Input fixed = with_tables("uncertain.a = { normal = [1, 0.1] }", {"light.density=a", "parameters.a=3"});
  EXPECT_TRUE(fixed.uncertain.empty() && light_density(fixed) == 3);
  EXPECT_EQ(light_density(with_tables("parameters.a = 3", {"light.density=a", "uncertain.a={normal=[2, 1]}"})), 2);
}

TEST(Parameters, ThePhysicalConstantsAreKnownAndGiveWay) {
  const auto value_of = [](const std::string& text) { return sample_with({"time.end=" + text}).end; };
  EXPECT_NEAR(value_of("m_p/m_e"), 1836.15267343, 1e-7);
  EXPECT_NEAR(value_of("m_p/amu"), 1.007276466621, 1e-10);
  EXPECT_NEAR(value_of("q_e/k_B"), 11604.51812, 1e-5);
  EXPECT_NEAR(value_of("1/(4*pi*eps_0)"), 8.9875517923e9, 1);
  EXPECT_EQ(with_tables("parameters = { b = '2*m_e', m_e = 4 }", {"time.end=b"}).end, 8);
}

}  // namespace
}  // namespace epochal
