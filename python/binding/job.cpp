// The steps of a job. Each runs without the GIL, and the run itself can be interrupted.
#include <chrono>
#include <future>
#include <mutex>
#include <utility>

#include "binding.hpp"

namespace bridgeless::python {
namespace {

/// Waits a moment without the GIL. At exit, Python ends a daemon thread by unwinding it from where
/// it takes the GIL back, which would abort the process if that were a guard's destructor.
template <class Result>
bool is_ready_soon(const std::future<Result>& result) {
  PyThreadState* const thread = PyEval_SaveThread();
  const std::future_status status = result.wait_for(std::chrono::milliseconds(50));
  PyEval_RestoreThread(thread);
  return status == std::future_status::ready;
}

/// Runs `work` on another thread. This one runs Python's signal handlers and `poll` meanwhile, and
/// if either throws, stops the work first.
template <class Work, class Poll>
auto interruptibly(const std::stop_source& stop, Work work, Poll poll) {
  auto result = std::async(std::launch::async, work);
  try {
    while (!is_ready_soon(result)) {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      poll();
    }
  } catch (const std::exception&) {
    stop.request_stop();
    while (!is_ready_soon(result)) {
    }
    throw;
  }
  return result.get();
}

/// `elapsed` seconds of the time limit went into reading.
void run_job(Job& job, double elapsed, const nb::object& on_progress) {
  const std::stop_source stop;
  RunControl control{elapsed, stop.get_token()};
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
  interruptibly(stop, [&] { job.run(control); }, tell);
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

}  // namespace

void bind_steps(nb::module_& module, nb::class_<Job>& type) {
  type.def("take_network", take_network, NoGil())
      .def("read", &Job::read, NoGil())
      .def("prepare", &Job::prepare, NoGil())
      .def("run", run_job, nb::arg(), nb::arg().none())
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
