// Input as people type and save it means the same as clean input.
#include "core/text.hpp"
#include "input/sample.hpp"
#include "input/text_file.hpp"

namespace epochal {
namespace {

std::string as_utf16(const std::string& ascii, bool little) {
  std::string bytes;
  for (const char c : ascii) bytes += little ? std::string{c, '\0'} : std::string{'\0', c};
  return bytes;
}

TEST(InputForms, EncodingsAndLineEndsDoNotMatter) {
  const std::string clean = sample_with({}).resolved_toml, windows = replaced(sample_text, "\n", "\r\n");
  for (const std::string& bytes :
       {"\xEF\xBB\xBF" + sample_text, windows, replaced(sample_text, "\n", "\r"), "\xFF\xFE" + as_utf16(windows, true),
        "\xFE\xFF" + as_utf16(sample_text, false), as_utf16(sample_text, true), "# Amp\xE8re\n" + sample_text,
        replaced(sample_text, " ", "\xC2\xA0")})
    EXPECT_EQ(parse_input(decode_text(bytes), "sample.toml").resolved_toml, clean);
  EXPECT_THAT(error_of([] { decode_text(std::string("\x89HDF\0\0\0", 7)); }), testing::HasSubstr("not text"));
}

TEST(InputForms, SpellingsOfAValueDoNotMatter) {
  const std::string clean = sample_with(on_a_mesh({})).resolved_toml;
  for (const char* setting :
       {"model.operator=Landau", "model.operator=\" LANDAU \"", "time.end=2.0", "time.end=\"2\"", "time.end=[2]",
        "time.end=1+1", "velocity.degree=8.0", "velocity.degree=\"8\"", "heavy.velocity=0.5", "heavy.velocity=\".5\"",
        "mesh.cells=[8.0]", "mesh.boundary=[\"Periodic\"]", "light.temperature=[2]", "output.distribution=False",
        "output.distribution=0", "model.field=None"})
    EXPECT_EQ(sample_with(on_a_mesh({setting})).resolved_toml, clean) << setting;
}

TEST(InputForms, ExpressionsMeanWhatTheyMeanInMathematics) {
  const auto value_of = [](const std::string& text) {
    return sample_with(on_a_mesh({"parameters.a=3", "time.end=a", "heavy.velocity=" + text}))
        .problem.species.heavy.populations[0]
        .velocity[0]({{0.5, 0, 0}, 0, 0});
  };
  EXPECT_DOUBLE_EQ(value_of("-a^2"), -9);
  EXPECT_DOUBLE_EQ(value_of("2^3^2"), 512);
  EXPECT_DOUBLE_EQ(value_of("1/2 + x**2"), 0.75);
  EXPECT_DOUBLE_EQ(value_of("log(exp(a))*pi"), 3 * pi);
  EXPECT_DOUBLE_EQ(value_of("x > 0 && x <= 1 ? max(0,5*x) : 0"), 2.5);
}

TEST(InputForms, SymmetryIsAxialOnlyWhereTheProblemAllowsIt) {
  for (const Settings& settings :
       std::vector<Settings>{{}, on_a_mesh({}), {"heavy.velocity=[1, 0, \"0\"]"}, {"light.temperature=[2, 1, 1]"}})
    EXPECT_TRUE(sample_with(settings).problem.velocity.axial);
  for (const Settings& settings :
       std::vector<Settings>{{"velocity.symmetry=none"},
                             {"heavy.velocity=[0, 1]"},
                             {"light.temperature=[1, 1, 2]"},
                             {"light.force=[0, 0, \"t\"]"},
                             {"mesh.cells=[2, 2]", "mesh.length=[1, 1]"},
                             {"light.population=[{density=1, temperature=1, velocity=[0, 1]}]"}})
    EXPECT_FALSE(sample_with(settings).problem.velocity.axial);
}

TEST(InputForms, AKeyWithoutEffectGetsAWarningAndLeavesTheResolvedInput) {
  for (const Settings& settings : std::vector<Settings>{{"time.scheme=explicit", "time.order=1"},
                                                        {"time.scheme=limit", "time.penalty=bgk"},
                                                        {"time.step=0.1", "time.tolerance=0.01"},
                                                        {"model.scattering=1"},
                                                        {"units.coulomb_logarithm=10"},
                                                        {"ensemble.points=3"},
                                                        {"time.scheme=limit", "output.distribution=true"}}) {
    const Input input = sample_with(settings);
    EXPECT_THAT(input.warnings, testing::ElementsAre(testing::HasSubstr(
                                    settings.back().substr(0, settings.back().find('=')) + ": it is not used")));
    EXPECT_THAT(parse_input(input.resolved_toml, "again").warnings, testing::IsEmpty());
  }
  EXPECT_THAT(sample_with(on_a_mesh({"light.density=1+y"})).warnings,
              testing::ElementsAre(testing::HasSubstr("no such axis")));
}

TEST(InputForms, TheZeroCurrentFieldStartsWithoutChargeOrCurrent) {
  const Input input = parse_input(replaced(sample_text, "density = 1\n", ""), "sample.toml",
                                  on_a_mesh({"model.field=zero_current", "model.charge=2",
                                             "light.population=[{density=0.5, temperature=1, velocity=0.2}]"}));
  const Gaussian electrons = frame_for(evaluate(input.problem.species.light, {}), true);
  EXPECT_NEAR(electrons.density, 3, 1e-15);
  EXPECT_NEAR(electrons.velocity[0], 0.05, 1e-15);
}

}  // namespace
}  // namespace epochal
