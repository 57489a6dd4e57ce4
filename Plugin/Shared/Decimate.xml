<IntVectorProperty name="Decimate" label="Decimate" command="SetDecimate"
                   number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Finish with edge collapses, for far fewer triangles and few slivers. The mesh keeps its topology and its
    volume, and stays within Distance Tolerance of the full surface or, under Field Value, of the undecimated
    mesh. Under View it stays within Pixel Tolerance. Not for 2D images.
  </Documentation>
</IntVectorProperty>
