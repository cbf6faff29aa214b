// The steps of a job. Each runs without the GIL, and the run itself can be interrupted.
#include <future>
#include <memory>
#include <mutex>
#include <utility>

#include "binding.hpp"
#include "simulator.hpp"

namespace bridgeless::python {
namespace {

using ClosesAtEnd = std::unique_ptr<PythonSimulator, void (*)(PythonSimulator*)>;

/// At exit, Python ends a daemon thread by unwinding it from where it takes the GIL back, which
/// would abort the process if that were a guard's destructor.
template <class Wait>
void without_gil(Wait wait) {
  PyThreadState* const thread = PyEval_SaveThread();
  wait();
  PyEval_RestoreThread(thread);
}

/// Runs `work` on another thread. This one runs Python's signal handlers, the simulator and `poll`
/// meanwhile, and if any throws, stops the work first.
template <class Work, class Poll>
void interruptibly(const std::stop_source& stop, PythonSimulator& simulator, Work work, Poll poll) {
  std::future<void> result = std::async(std::launch::async, [&] {
    const ClosesAtEnd closer(&simulator, [](PythonSimulator* own) { own->close(); });
    work();
  });
  // Before `result` waits for the work, even if Python ends this thread.
  const ClosesAtEnd closer(&simulator, [](PythonSimulator* own) { own->close(); });
  try {
    for (bool is_open = true; is_open;) {
      without_gil([&] { is_open = simulator.wait(); });
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      if (!is_open) break;
      simulator.serve();
      poll();
    }
  } catch (const std::exception&) {
    stop.request_stop();
    simulator.close();
    without_gil([&] { result.wait(); });
    throw;
  }
  result.get();
}

/// `elapsed` seconds of the time limit went into reading.
void run_job(Job& job, double elapsed, const nb::object& on_progress, const nb::object& adapter) {
  const std::stop_source stop;
  RunControl control{elapsed, stop.get_token()};
  PythonSimulator simulator(job, adapter);
  if (!adapter.is_none()) control.simulator = &simulator;
  std::mutex guard;
  std::optional<Progress> latest;
  const auto exchange = [&](std::optional<Progress> next) {
    const std::lock_guard lock(guard);
    return std::exchange(latest, next);
  };
  if (!on_progress.is_none()) control.on_progress = exchange;
  const auto tell = [&] {
    const std::optional<Progress> now = exchange(std::nullopt);
    if (now && nb::bool_(on_progress(now->cost, now->lower_bound, elapsed + now->seconds))) {
      stop.request_stop();
    }
  };
  interruptibly(stop, simulator, [&] { job.run(control); }, tell);
}

/// Starts from what `other` has read. No result may overwrite its files either.
void take_network(Job& job, const Job& other) {
  job.problem = other.problem;
  // These also say how the network fails.
  const ReadOptions& given = other.request.problem.read;
  ReadOptions& read = job.request.problem.read;
  read.out_of_service = given.out_of_service;
  read.parallel = given.parallel;
  read.circuits = given.circuits;
  read.snap = given.snap;
  std::vector<std::string>& inputs = job.request.inputs;
  inputs.insert(inputs.end(), other.request.inputs.begin(), other.request.inputs.end());
}

/// The network's file is now there, or nowhere. The notes from reading it no longer name it.
void move_file(Job& job, const nb::bytes& path) {
  const std::string old = std::exchange(job.problem.name, string_of(path));
  for (std::string& note : job.problem.notes) {
    if (!old.empty() && note.starts_with(old)) note.replace(0, old.size(), "network");
  }
}

}  // namespace

void bind_steps(nb::module_& module, nb::class_<Job>& type) {
  type.def("take_network", take_network, NoGil())
      .def("read", &Job::read, NoGil())
      .def("move_file", move_file)
      .def("prepare", &Job::prepare, NoGil())
      .def("run", run_job, nb::arg(), nb::arg().none(), nb::arg().none())
      .def("save", [](const Job& job, std::string_view flag, const nb::bytes& path) {
        const std::string name = string_of(path);
        const nb::gil_scoped_release release;
        job.save(flag, name);
      });
  nb::class_<Outputs>(module, "Outputs")
      .def("__init__", [](Outputs* outputs, const Job& job) { new (outputs) Outputs(job.request); })
      .def("write", &Outputs::write, NoGil());
}

}  // namespace bridgeless::python
