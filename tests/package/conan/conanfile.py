"""Builds a program that uses both targets against the Conan package."""

import io

from conan import ConanFile
from conan.tools.cmake import CMake, cmake_layout


class Consumer(ConanFile):
    settings = "os", "arch", "compiler", "build_type"
    generators = "CMakeDeps", "CMakeToolchain"

    def requirements(self):
        self.requires(self.tested_reference_str)

    def layout(self):
        cmake_layout(self)

    def build(self):
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def test(self):
        printed = io.StringIO()
        self.run(f"{self.build_folder}/compiled", stdout=printed)
        assert printed.getvalue() == "9 1 55 1 7\n"
