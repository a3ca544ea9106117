"""Stands in for Boost's recipe with the system's headers."""

from conan import ConanFile


class SystemBoost(ConanFile):
    name = "boost"
    version = "1.74.0"
    package_type = "header-library"

    def package_info(self):
        self.cpp_info.set_property("cmake_file_name", "Boost")
        self.cpp_info.set_property("cmake_target_name", "Boost::headers")
        self.cpp_info.includedirs = ["/usr/include"]
