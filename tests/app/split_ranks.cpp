// Usage: mpirun -n 5 split_ranks INPUT
// Keeps three Simulations alive in each process, on all ranks, on a part of them and on itself alone, and steps them
// in turn. Each part has its own problem, and writes a checkpoint. All must equal the serial result, bit for bit.
#include <mpi.h>

#include <cstdio>

#include "epochal.hpp"
#include "output/checkpoint.hpp"

namespace {

using namespace epochal;

void require(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error(what);
}

void require_same(const Simulation& shared, const Simulation& serial) {
  require(shared.summary().energy == serial.summary().energy, "the energies differ");
  for (const std::string& name : serial.array_names()) {
    const std::vector<double> part = shared.array(name), whole = serial.array(name);
    const int rows = serial.array_rows(name);
    for (Index i = 0; i < shared.block().total_cells() * rows; ++i)
      require(part[i] == whole[shared.block().global_cell(serial.problem().grid, i / rows) * rows + i % rows],
              "the arrays " + name + " differ");
  }
}

void compare(const std::string& path) {
  const int colour = ranks::self() % 2;
  MPI_Comm part = MPI_COMM_NULL;
  MPI_Comm_split(MPI_COMM_WORLD, colour, -ranks::self(), &part);
  int size = 0;
  MPI_Comm_size(part, &size);

  const Problem common = read_input(path).problem;
  Problem own = common;
  own.model.epsilon = 0.2 + 0.1 * colour;
  Simulation on_all(common), on_part(own, part), alone(own, MPI_COMM_SELF);
  MPI_Comm_free(&part);
  require(on_part.block().parts[0] == size && alone.block().parts[0] == 1, "the mesh is not split among those ranks");
  for (const double time : {0.02, 0.05}) {
    on_all.advance_to(time);
    // The parts make different numbers of calls, so any call on all ranks would hang.
    for (Simulation* simulation : {&on_part, &alone})
      for (int stop = 1; stop <= 1 + colour; ++stop) simulation->advance_to(time + 0.01 * stop);
  }
  require_same(on_part, alone);

  Simulation serial(common, MPI_COMM_SELF);
  for (const double time : {0.02, 0.05}) serial.advance_to(time);
  require_same(on_all, serial);

  const Path checkpoint = "part" + std::to_string(colour) + ".h5";
  write_checkpoint(checkpoint, {}, on_part);
  Simulation restored(own, MPI_COMM_SELF);
  restore_checkpoint(checkpoint, restored);
  require_same(on_part, restored);
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  try {
    const Device device;
    compare(argv[1]);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  std::puts("same");
  MPI_Finalize();
}
