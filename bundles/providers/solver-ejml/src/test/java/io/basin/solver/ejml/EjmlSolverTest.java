package io.basin.solver.ejml;

import io.basin.api.spi.Solver;
import io.basin.contract.SolverContract;

class EjmlSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new EjmlSolver();
    }
}
