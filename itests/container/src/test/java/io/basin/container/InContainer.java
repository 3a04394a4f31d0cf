package io.basin.container;

import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** Tests that run inside a framework, which each class starts once. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public abstract class InContainer {
    @Inject
    BundleContext context;

    Host host;

    @Before
    public void openHost() {
        host = new Host(context);
    }

    @After
    public void restoreHost() throws BundleException {
        host.restore();
    }
}
