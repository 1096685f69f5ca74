// Turns the text of a kernel, and of all that it calls, into a Kernel.
#include <algorithm>

#include "fault.hpp"
#include "instruction.hpp"
#include "symbols.hpp"

namespace emulator {
namespace {

/// The label at the end of the function that is being inlined. No PTX name has a space.
constexpr std::string_view return_label = "the end";

void refuse_operand(Warp& /*warp*/, const Op& /*op*/) { throw Fault("unknown operand"); }

void refuse_call(Warp& /*warp*/, const Op& op) {
  Lexer lexer(op.text.substr(op.text.find("call")));
  lexer.next();
  if (lexer.peek() == "(") lexer.skip_past(',');
  throw Fault("unknown call of {}: it is external, indirect or recursive", lexer.peek());
}

/// in[0] is the argument that points at the message.
void fail_assertion(Warp& warp, const Op& op) {
  const Address argument = warp[op.in[0]][0];
  Address text = 0;
  std::memcpy(&text, warp.frame_of(std::countr_zero(warp.mask())) + (argument - region_near(argument)->address),
              sizeof(text));
  const Region* region = region_near(text);
  const bool readable = region != nullptr && region->space != Space::local && region->holds(text, 1);
  throw Fault("the kernel aborted: {}",
              readable ? reinterpret_cast<const char*>(region->bytes + (text - region->address)) : "");
}

class Decoder {
 public:
  Decoder(const Module& module, Kernel& kernel) : module_(module), kernel_(kernel), symbols_(module, kernel) {}

  void entry(const Function& function) {
    std::size_t end = 0;
    for (const Declaration& parameter : function.parameters)
      kernel_.parameters.push_back({parameter.place_after(end), parameter.bytes()});
    kernel_.arguments = &allocate(Space::parameter, end, "the kernel's arguments");
    kernel_.frame = &allocate(Space::local, 0, "local memory");
    symbols_.open_scope();
    carry_ = symbols_.fresh();
    for (std::size_t i = 0; i < function.parameters.size(); ++i)
      symbols_.declare(function.parameters[i].name, *kernel_.arguments, kernel_.parameters[i].offset);
    finish_with_body(function);
    kernel_.code.emplace_back().flow = Flow::exit;
  }

 private:
  /// Decodes a body, and closes the scope that holds its parameters.
  void finish_with_body(const Function& function) {
    callers_.push_back(&function);
    for (Lexer lexer(function.body); !lexer.peek().empty();) statement(lexer);
    callers_.pop_back();
    symbols_.declare_label(return_label);
    symbols_.close_scope();
  }

  void statement(Lexer& lexer) {
    if (lexer.accept("{")) return symbols_.open_scope();
    if (lexer.accept("}")) return symbols_.close_scope();
    if (lexer.peek() == ".loc") return lexer.skip_past('\n');
    if (lexer.peek() == ".pragma" || lexer.peek() == ".callprototype") return lexer.skip_past(';');
    if (lexer.accept(".shared")) {
      const auto [name, region] = define_variable(lexer, Space::shared, module_);
      return symbols_.declare(name, *region);
    }
    if (lexer.accept(".local") || lexer.accept(".param")) {
      symbols_.declare_local(Declaration::read(lexer));
    } else if (lexer.peek().starts_with(".reg")) {
      lexer.next();
      do symbols_.declare_registers(Declaration::read(lexer));
      while (lexer.accept(","));
    } else if (Lexer ahead = lexer; !ahead.next().empty() && ahead.accept(":")) {
      symbols_.declare_label(lexer.peek());
      lexer = ahead;
      return;
    } else {
      instruction(lexer);
    }
    lexer.expect(";");
  }

  void instruction(Lexer& lexer) {
    Op op;
    op.text = lexer.text_until(';');
    if (lexer.accept("@")) {
      op.guard_negated = lexer.accept("!");
      op.guard = symbols_.find(lexer.next());
    }
    Instruction parsed(lexer.next());
    if (parsed.name == "call") return call(lexer, op);
    if (parsed.name == "bra" || parsed.name == "ret") {
      op.flow = Flow::branch;
      symbols_.branch_to(parsed.name == "ret" ? return_label : lexer.next());
    } else if (parsed.name == "exit") {
      op.flow = Flow::exit;
    } else if (parsed.name == "trap") {
      op.run = [](Warp&, const Op&) { throw Fault("the kernel aborted"); };
    } else {
      operation(lexer, parsed, op);
    }
    kernel_.code.push_back(op);
  }

  void operation(Lexer& lexer, Instruction& parsed, Op& op) {
    unknown_operand_ = false;
    parsed.carry = carry_;
    for (bool first = true; lexer.peek() != ";"; first = false) {
      if (!first) lexer.expect(",");
      operand(lexer, first && parsed.has_result() ? parsed.results : parsed.operands, op);
    }
    if (parsed.name.starts_with("bar") && parsed.has_result()) {
      Instruction vote("bar.vote");
      vote.operands = parsed.operands;
      vote.bind(kernel_.code.emplace_back(op));
    }
    parsed.bind(op);
    if (unknown_operand_) op.run = refuse_operand;
  }

  void operand(Lexer& lexer, std::vector<Slot>& slots, Op& op) {
    if (lexer.accept("{")) {
      do slots.push_back(value(lexer));
      while (lexer.accept(","));
      lexer.expect("}");
    } else if (lexer.accept("[")) {
      slots.push_back(value(lexer));
      if (lexer.accept("+")) op.offset = static_cast<std::int64_t>(lexer.number());
      for (; lexer.peek() != "]" && lexer.peek() != ";"; lexer.next()) unknown_operand_ = true;
      lexer.expect("]");
    } else {
      do slots.push_back(value(lexer));
      while (lexer.accept("|"));
    }
  }

  Slot value(Lexer& lexer) {
    if (lexer.at_number()) return symbols_.constant(lexer.number());
    if (lexer.accept("_")) return symbols_.fresh();
    if (lexer.accept("!")) {
      Instruction negation("not.pred");
      negation.operands = {value(lexer)};
      negation.results = {symbols_.fresh()};
      negation.bind(kernel_.code.emplace_back());
      return negation.results[0];
    }
    const Slot slot = symbols_.find(lexer.next());
    unknown_operand_ |= slot == 0;
    return slot;
  }

  std::vector<Slot> arguments(Lexer& lexer) {
    std::vector<Slot> slots;
    if (lexer.accept("("))
      for (; !lexer.accept(")"); lexer.accept(",")) slots.push_back(value(lexer));
    return slots;
  }

  /// The callee's parameters become other names for the caller's arguments.
  void call(Lexer& lexer, Op op) {
    const std::vector<Slot> results = arguments(lexer);
    lexer.accept(",");
    const std::string_view name = lexer.next();
    lexer.accept(",");
    const std::vector<Slot> given = arguments(lexer);
    while (lexer.peek() != ";") lexer.next();
    const Function* callee = module_.functions.contains(name) ? &module_.functions.at(name) : nullptr;
    if (callee == nullptr || std::count(callers_.begin(), callers_.end(), callee) > 0) {
      op.run = name == "__assertfail" ? fail_assertion : refuse_call;
      op.in[0] = given.empty() ? 0 : given[0];
      kernel_.code.push_back(op);
      return;
    }
    symbols_.open_scope();
    if (op.guard != 0) {
      op.flow = Flow::branch;
      op.guard_negated = !op.guard_negated;
      symbols_.branch_to(return_label);
      kernel_.code.push_back(op);
    }
    for (std::size_t i = 0; i < results.size(); ++i) symbols_.alias(callee->results.at(i).name, results[i]);
    for (std::size_t i = 0; i < given.size(); ++i) symbols_.alias(callee->parameters.at(i).name, given[i]);
    finish_with_body(*callee);
  }

  const Module& module_;
  Kernel& kernel_;
  Symbols symbols_;
  std::vector<const Function*> callers_;
  Slot carry_ = 0;
  bool unknown_operand_ = false;
};

}  // namespace

Kernel Module::decode(std::string_view name) const {
  Kernel kernel;
  Decoder(*this, kernel).entry(functions.at(name));
  rank_operations(kernel);
  share_slots(kernel);
  return kernel;
}

}  // namespace emulator
