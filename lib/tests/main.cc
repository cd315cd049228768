// SPDX-License-Identifier: GPL-3.0-or-later
// Runs every test, or those whose names contain the argument.

#include <cppunit/CompilerOutputter.h>
#include <cppunit/Test.h>
#include <cppunit/TestResult.h>
#include <cppunit/TestResultCollector.h>
#include <cppunit/extensions/TestFactoryRegistry.h>

#include <iostream>
#include <memory>

namespace {

void run_matching(CppUnit::Test& test,
                  const std::string& part,
                  CppUnit::TestResult& result)
{
    for (int i = 0; i < test.getChildTestCount(); ++i)
        run_matching(*test.getChildTestAt(i), part, result);
    if (test.getChildTestCount() == 0 && test.getName().find(part) != std::string::npos)
        test.run(&result);
}

} // namespace

int main(int argc, char** argv)
{
    const std::unique_ptr<CppUnit::Test> tests(
        CppUnit::TestFactoryRegistry::getRegistry().makeTest());
    CppUnit::TestResult result;
    CppUnit::TestResultCollector collector;
    result.addListener(&collector);
    run_matching(*tests, argc > 1 ? argv[1] : "", result);
    CppUnit::CompilerOutputter(&collector, std::cout).write();
    return collector.wasSuccessful() && collector.runTests() > 0 ? 0 : 1;
}
