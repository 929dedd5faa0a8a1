"""Writes the files beside it with h5py, for what PureHDF cannot write. Run it in this folder."""
import h5py
import numpy as np

CAPACITY = np.array([[10, 20, 30], [11, 20, 31], [12, 20, 32], [13, 20, 4294967295]])


def write(name, text, put_capacity, **options):
    with h5py.File(name, 'w', **options) as file:
        file.attrs.update(pras_dataversion='v0.5.0', start_timestamp='2030-07-01T00:00:00-07:00', timestep_count=4,
                          timestep_length=np.int32(30), timestep_unit='min', power_unit='GW', energy_unit='GWh',
                          author='a test')
        file['regions/_core'] = np.array([('Zürich'.encode(),), (b'Bern',)], dtype=[('name', text)])
        file['regions/load'] = np.array([[1, 5], [2, 5], [3, 5], [4, 5]], dtype='int32')
        rows = [(b'a', b'Gas', b'Bern'), (b'b', b'', 'Zürich'.encode()), (b'c', b'Gas', b'Bern')]
        file['generators/_core'] = np.array(rows, dtype=[(column, text) for column in ('name', 'category', 'region')])
        file.create_dataset('generators/failureprobability', (4, 3), 'float32')
        file['generators/repairprobability'] = np.ones((4, 3))
        put_capacity(file['generators'])


def linked(group):
    group['capacity'] = h5py.ExternalLink('python.pras', '/generators/capacity')


def looped(group):
    group['capacity'] = h5py.SoftLink('/generators/capacity')


def virtual(group):
    layout = h5py.VirtualLayout((4, 3), 'uint32')
    layout[:] = h5py.VirtualSource('python.pras', 'generators/capacity', (4, 3))
    group.create_virtual_dataset('capacity', layout)


def crowded(group):
    """With over eight links, a group keeps them in a heap."""
    linked(group)
    for number in range(8):
        group[f'more{number}'] = group['repairprobability']


def capacity(dtype, **options):
    return lambda group: group.create_dataset('capacity', data=CAPACITY.astype(dtype), **options)


ANY_LENGTH = h5py.string_dtype()
write('python.pras', ANY_LENGTH, capacity('uint32'))
write('julia.pras', 'S64', capacity('int64', chunks=(3, 2), compression='gzip'))
write('odd.pras', 'S9', capacity('>f8', chunks=(3, 1), compression='gzip', shuffle=True, fletcher32=True),
      libver=('v110', 'v110'), userblock_size=512)
write('linked.pras', 'S9', linked, libver=('v108', 'v108'))
write('crowded.pras', 'S9', crowded, libver=('v108', 'v108'))
write('looped.pras', 'S9', looped)
write('virtual.pras', 'S9', virtual, libver=('v110', 'v110'))
write('outside.pras', 'S9', lambda group: group.create_dataset('capacity', (4, 3), 'int32', external=[('python.pras', 0, 48)]),
      libver=('v108', 'v108'))
